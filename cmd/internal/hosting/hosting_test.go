package hosting

import (
	"os"
	"path/filepath"
	"testing"

	"oncocast/cmd/internal/schema"
	"oncocast/internal/testenv"
)

func TestEquipAddsAndLosesNothing(t *testing.T) {
	dir := testenv.WriteFiles(t, map[string]string{"site.yaml": "title: Mine\n", ".gitignore": "/public/\r\n*.bak"})
	if err := equip(dir); err != nil {
		t.Fatal(err)
	}
	workflow := filepath.Join(dir, ".github", "workflows", "pages.yml")
	if err := os.WriteFile(workflow, []byte("mine"), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := equip(dir); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"site.yaml":                   "# yaml-language-server: $schema=site.schema.json\ntitle: Mine\n",
		"site.schema.json":            string(schema.JSON()),
		".gitignore":                  "/public/\r\n*.bak\n/.public.oncocast-staging/\n/.oncocast-cache/\n/downloads/\n",
		".github/workflows/pages.yml": "mine",
	} {
		if got, _ := os.ReadFile(filepath.Join(dir, name)); string(got) != want {
			t.Errorf("%s has %.200q", name, got)
		}
	}
}
