//go:build unix

package hosting

import (
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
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

func stepScript(t *testing.T, path, name string) string {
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
			if step.Name == name {
				return step.Run
			}
		}
	}
	t.Fatalf("%s has no step %q: %v", path, name, err)
	return ""
}

func TestTheWorkflowsFindTheProgram(t *testing.T) {
	script := stepScript(t, "pages.yml", "Install Oncocast")
	if script != stepScript(t, testenv.Repo("deploy/github-matrix.yml"), "Install Oncocast") {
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
		output, err := run(t, t.TempDir(), environment, testenv.Repo("deploy/slurm-array.sh"), "--strict")
		if output != "build --shard "+task.want+" --jobs 4 --strict" {
			t.Errorf("%+v: %v, %s", task, err, output)
		}
	}
}

func TestSlurmTasksThatAreSubmittedAgainKeepTheirShares(t *testing.T) {
	dir := t.TempDir()
	for _, task := range []struct{ program, id, first, last, step, want string }{
		{"echo", "1", "1", "4", "1", "1/4"},
		{"false", "2", "1", "4", "1", ""},
		{"echo", "3", "1", "4", "1", "3/4"},
		{"false", "4", "1", "4", "1", ""},
		{"echo", "4", "2", "4", "2", "4/4"},
		{"false", "2", "2", "4", "2", ""},
		{"echo", "2", "2", "2", "1", "2/4"},
		{"echo", "2", "1", "2", "1", "2/2"}, // the first array is finished, so this is a new one
	} {
		environment := []string{
			"ONCOCAST=" + task.program, "SLURM_CPUS_PER_TASK=1", "SLURM_ARRAY_TASK_ID=" + task.id,
			"SLURM_ARRAY_TASK_MIN=" + task.first, "SLURM_ARRAY_TASK_MAX=" + task.last, "SLURM_ARRAY_TASK_STEP=" + task.step,
		}
		output, err := run(t, dir, environment, testenv.Repo("deploy/slurm-array.sh"))
		if task.want == "" && err == nil || task.want != "" && output != "build --shard "+task.want+" --jobs 1" {
			t.Errorf("%+v: %v, %s", task, err, output)
		}
	}
}

func TestAShardUploadsEveryKindOfNewEntry(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the step runs on Linux, and needs its cp")
	}
	dir := testenv.WriteFiles(t, map[string]string{
		"started": "", ".oncocast-cache/old.fit": "", ".oncocast-cache/a.fit": "", ".oncocast-cache/b.part": "",
		".oncocast-cache/c.figures": "", ".oncocast-cache/d.fit.X.partial": "",
	})
	script := "touch -t 202001010000 .oncocast-cache/old.fit; touch -t 202101010000 started\n" +
		stepScript(t, testenv.Repo("deploy/github-matrix.yml"), "Collect the new fits") + "cd new-fits; echo *"
	if output, err := run(t, dir, []string{"RUNNER_TEMP=" + dir}, "bash", "-ec", script); output != "a.fit b.part c.figures" {
		t.Errorf("%v, %s", err, output)
	}
}
