package build

import (
	"path/filepath"
	"slices"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/testenv"
)

func TestBoundariesAreWatchedEvenBeforeTheyExist(t *testing.T) {
	dir := testenv.WriteFiles(t, map[string]string{"site.yaml": "maps: {boundaries: geo/regions.geojson}\n"})
	inputs := NewPlan(filepath.Join(dir, "site.yaml"), "test", new(problem.List)).Inputs()
	if !slices.Contains(inputs, filepath.Join(dir, "geo", "regions.geojson")) {
		t.Errorf("the inputs are %v", inputs)
	}
}
