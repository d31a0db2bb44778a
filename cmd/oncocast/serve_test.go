//go:build unix

package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"oncocast/internal/testenv"
)

// serve returns the preview's address. When the test ends, it checks that Ctrl-C ends the server and leaves nothing behind.
func (p project) serve() string {
	messages, writer, err := os.Pipe()
	p.must(err)
	temporary := p.TempDir()
	command := exec.Command("oncocast", "serve", "--port", "0")
	command.Dir, command.Stderr, command.Env = p.dir, writer, append(os.Environ(), "TMPDIR="+temporary)
	p.must(command.Start())
	p.must(writer.Close())
	p.Cleanup(func() {
		p.must(command.Process.Signal(os.Interrupt))
		rest, _ := io.ReadAll(messages)
		if err := command.Wait(); err != nil {
			p.Errorf("%v\n%s", err, rest)
		}
		if litter, _ := os.ReadDir(temporary); len(litter) > 0 || len(p.glob("public")) > 0 {
			p.Errorf("left %v, or a public folder", litter)
		}
	})
	line, err := bufio.NewReader(messages).ReadString('\n')
	p.must(err)
	return regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(line)
}

func (p project) awaitPage(address string, wantStatus int, want string) {
	p.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		response, err := http.Get(address)
		p.must(err)
		body, err := io.ReadAll(response.Body)
		p.must(errors.Join(err, response.Body.Close()))
		if response.StatusCode == wantStatus && strings.Contains(string(body), want) {
			return
		}
		if time.Now().After(deadline) {
			p.Fatalf("%s gave %d and never had %q", address, response.StatusCode, want)
		}
	}
}

func TestThePreviewFollowsEveryInput(t *testing.T) {
	p := newProject(t, 1)
	home := p.serve()
	p.awaitPage(home, http.StatusOK, "Hello")
	for _, change := range []struct{ file, old, revised, want string }{
		{"content/index.md", "Hello", "Goodbye", "Goodbye"},
		{"site.yaml", "First", "Second", "Second"},
		{"site.yaml", "data.csv", "'data*.csv", "this is not valid YAML"},
		{"site.yaml", "*.csv", "*.csv'", "Goodbye"},
		{"data.csv", "2000,50+,200,", "2000,50+,-200,", "data.csv:3"},
		{"data.csv", "-200", "200", "Goodbye"},
	} {
		p.edit(change.file, change.old, change.revised)
		p.awaitPage(home, http.StatusOK, change.want)
	}

	p.must(os.WriteFile(p.path("data2.csv"), []byte("country,site,sex,year,age,cases,population\nX,Skin,both,2000,0+,1,10\n"), 0o644))
	p.awaitPage(home, http.StatusOK, "Skin")
	p.must(os.MkdirAll(p.path("templates/assets"), 0o755))
	p.must(os.WriteFile(p.path("templates/assets/style.css"), []byte("/* mine */"), 0o644))
	p.awaitPage(home+"assets/style.css", http.StatusOK, "/* mine */")
	for _, private := range []string{"site.yaml", "data.csv", "../site.yaml", ".oncocast-cache/"} {
		p.awaitPage(home+private, http.StatusNotFound, "")
	}
}

func TestThePreviewReloadsTheBrowser(t *testing.T) {
	p := newProject(t, 1)
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU, chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancelAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	defer cancelAllocator()
	ctx, cancelTab := chromedp.NewContext(ctx)
	defer cancelTab()
	p.must(chromedp.Do(ctx, chromedp.Navigate(p.serve())))
	await := func(want string) {
		t.Helper()
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(50 * time.Millisecond) {
			// A page that is reloading gives an error.
			text, err := chromedp.Run(ctx, chromedp.Evaluate[string](`document.body.innerText`))
			if strings.Contains(text, want) {
				return
			}
			if time.Now().After(deadline) {
				t.Fatalf("%q never showed: %v\n%s", want, err, text)
			}
		}
	}
	await("Hello")
	p.edit("content/index.md", "Hello", "Goodbye")
	await("Goodbye")
	p.edit("site.yaml", "horizon: 3", "horizon: <b>")
	await(`found "<b>"`)
}
