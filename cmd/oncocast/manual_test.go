//go:build unix

package main

import (
	"bytes"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"oncocast/internal/testenv"
)

// codeBlock is a fenced block of a page of the manual.
type codeBlock struct{ language, title, text string }

var fence = regexp.MustCompile("(?ms)^```(\\w+)(?: title=\"([^\"]+)\")?\n(.*?)^```$")

func (p project) manual(page string) string { return project{p.T, testenv.Repo("docs")}.read(page) }

func (p project) write(name, text string) {
	p.Helper()
	p.must(os.MkdirAll(filepath.Dir(p.path(name)), 0o755))
	p.must(os.WriteFile(p.path(name), []byte(text), 0o644))
}

func (p project) codeBlocks(page string) (blocks []codeBlock) {
	for _, match := range fence.FindAllStringSubmatch(p.manual(page), -1) {
		blocks = append(blocks, codeBlock{match[1], match[2], match[3]})
	}
	return blocks
}

func (p project) shell(script string, environment ...string) string {
	p.Helper()
	command, output := p.command("sh", "-ec", script)
	command.Stdout, command.Env = output, append(os.Environ(), environment...)
	if err := command.Run(); err != nil {
		p.Fatalf("%s: %v\n%s", script, err, output)
	}
	return output.String()
}

func TestTheTutorialWorksWordForWord(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "git")
	p, remote := project{t, t.TempDir()}, project{t, t.TempDir()}
	for _, name := range []string{"cases.csv", "population.csv"} {
		p.write(name, p.manual("tutorial/"+name))
	}
	// A folder stands in for GitHub.
	remote.shell("git init --bare")
	remote.write("settings", "[user]\nname = Test\nemail = test@example.org\n"+
		"[protocol \"https\"]\nallow = never\n[url \""+remote.dir+"\"]\ninsteadOf = https://github.com/OWNER/REPOSITORY.git\n")

	var output string
	for _, block := range p.codeBlocks("tutorial.md") {
		switch {
		case block.title != "":
			p.write(block.title, block.text)
		case block.text == "oncocast serve\n":
			p.must(os.RemoveAll(p.path("public")))
			t.Run("serve", func(t *testing.T) {
				previewed := project{t, p.dir}
				previewed.awaitPage(previewed.serve(), http.StatusOK, "will be in people aged 75 or over")
			})
		case block.language == "sh":
			output = p.shell(block.text, "GIT_CONFIG_GLOBAL="+remote.path("settings"))
		case !strings.Contains(output, block.text):
			t.Errorf("the tutorial shows\n%s\nand the program printed\n%s", block.text, output)
		}
	}
	for _, name := range regexp.MustCompile("`(public/[^`]+)`").FindAllStringSubmatch(p.manual("tutorial.md"), -1) {
		if len(p.glob(name[1])) == 0 {
			t.Errorf("there is no %s", name[1])
		}
	}
	pushed := remote.shell("git ls-tree -r --name-only main")
	if !strings.Contains(pushed, ".github/workflows/pages.yml") || strings.Contains(pushed, ".oncocast-cache") {
		t.Errorf("the repository got\n%s", pushed)
	}
}

// Each piece of site.yaml in a guide replaces those keys of the national example.
func TestTheGuidesSettingsAreValid(t *testing.T) {
	t.Parallel()
	p := project{t, t.TempDir()}
	p.shell("oncocast init --example national")
	p.must(os.RemoveAll(p.path("content")))
	var example map[string]yaml.Node
	p.must(yaml.Unmarshal([]byte(p.read("site.yaml")), &example))
	example = map[string]yaml.Node{"datasets": example["datasets"], "groups": example["groups"], "totals": example["totals"]}
	const least = "defaults: {target_years: [2040]}\nanalyses: [{dataset: [cases, deaths], country: Exampleland, site: [Bowel, All cancers], sex: both}]"
	p.must(yaml.Unmarshal([]byte(least), &example))

	guides, _ := filepath.Glob(testenv.Repo("docs/guides/*.md"))
	checked := 0
	for _, guide := range guides {
		for _, block := range p.codeBlocks("guides/" + filepath.Base(guide)) {
			if block.title != "in site.yaml" {
				continue
			}
			config := maps.Clone(example)
			var text bytes.Buffer
			p.must(yaml.Unmarshal([]byte(block.text), &config))
			p.must(yaml.NewEncoder(&text).Encode(config))
			p.write("site.yaml", text.String())
			p.shell("oncocast check # with this from " + filepath.Base(guide) + ": " + strings.ReplaceAll(block.text, "\n", " "))
			checked++
		}
	}
	if checked == 0 {
		t.Error("the guides have no settings")
	}
}
