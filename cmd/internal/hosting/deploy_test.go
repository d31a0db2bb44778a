//go:build unix

package hosting

import (
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"oncocast/internal/testenv"
)

func run(t *testing.T, dir string, environment []string, name string, args ...string) (string, error) {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	command.Dir, command.Env = dir, append(os.Environ(), environment...)
	output, err := command.CombinedOutput()
	return strings.TrimSpace(string(output)), err
}

func installStep(t *testing.T, path string) string {
	t.Helper()
	var workflow struct {
		Jobs map[string]struct{ Steps []struct{ Name, Run string } }
	}
	data, err := os.ReadFile(path)
	if err == nil {
		err = yaml.Unmarshal(data, &workflow)
	}
	for _, job := range workflow.Jobs {
		for _, step := range job.Steps {
			if step.Name == "Install Oncocast" {
				return step.Run
			}
		}
	}
	t.Fatalf("%s has no step to install: %v", path, err)
	return ""
}

func TestTheWorkflowsFindTheProgram(t *testing.T) {
	script := installStep(t, "pages.yml")
	if script != installStep(t, testenv.Repo("deploy/github-matrix.yml")) {
		t.Error("the two workflows install differently")
	}
	testenv.Program(t, "curl")
	const program = "#!/bin/sh\necho found\n"
	release := testenv.WriteFiles(t, map[string]string{"oncocast-1.0.0-linux-amd64/oncocast": program})
	if output, err := run(t, release, nil, "sh", "-c", "chmod +x */oncocast && tar -czf release.tar.gz oncocast-*"); err != nil {
		t.Fatal(output)
	}
	server := httptest.NewServer(http.FileServer(http.Dir(release)))
	defer server.Close()

	for name, source := range map[string]struct {
		url   string
		files map[string]string
	}{
		"an address": {url: server.URL + "/release.tar.gz"},
		"a binary":   {files: map[string]string{"bin/oncocast": program}},
		"the source": {files: map[string]string{
			"oncocast/go.mod":               "module oncocast",
			"oncocast/cmd/oncocast/main.go": `package main; func main() { println("found") }`,
		}},
		"nothing": {},
	} {
		temp := t.TempDir()
		environment := []string{"ONCOCAST_URL=" + source.url, "RUNNER_TEMP=" + temp, "GITHUB_PATH=" + filepath.Join(temp, "path")}
		output, err := run(t, testenv.WriteFiles(t, source.files), environment, "bash", "-ec", script+`"$(cat "$GITHUB_PATH")/oncocast"`)
		if name == "nothing" && (err == nil || !strings.HasPrefix(output, "::error::")) || name != "nothing" && output != "found" {
			t.Errorf("given %s: %v, %s", name, err, output)
		}
	}
}

func TestSlurmTasksNumberTheirShardsFromOne(t *testing.T) {
	for _, task := range []struct{ id, first, last, step, want string }{
		{"1", "1", "8", "1", "1/8"},
		{"0", "0", "7", "1", "1/8"},
		{"7", "0", "7", "1", "8/8"},
		{"30", "10", "50", "10", "3/5"},
	} {
		environment := []string{
			"ONCOCAST=echo", "SLURM_CPUS_PER_TASK=4", "SLURM_ARRAY_TASK_ID=" + task.id,
			"SLURM_ARRAY_TASK_MIN=" + task.first, "SLURM_ARRAY_TASK_MAX=" + task.last, "SLURM_ARRAY_TASK_STEP=" + task.step,
		}
		output, err := run(t, ".", environment, testenv.Repo("deploy/slurm-array.sh"), "--strict")
		if output != "build --shard "+task.want+" --jobs 4 --strict" {
			t.Errorf("%+v: %v, %s", task, err, output)
		}
	}
}
