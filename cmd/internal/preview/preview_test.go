package preview

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"oncocast/internal/testenv"
	"oncocast/render"
)

type fixture struct {
	*testing.T
	dir, address string
}

func (f fixture) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

// start previews a toy report, whose page is the text of its input files. The
// word "wrong" fails its build, and "slow" holds it up until it is cancelled.
func start(t *testing.T, text string, afterReading func(f fixture)) fixture {
	t.Parallel()
	f := fixture{T: t, dir: testenv.WriteFiles(t, map[string]string{"site.txt": text, "secret.md": "secret"})}
	plan := func() ([]string, Builder) {
		var text strings.Builder
		for _, pattern := range []string{"*.txt", "content/*/*"} {
			paths, _ := filepath.Glob(filepath.Join(f.dir, pattern))
			for _, path := range paths {
				data, _ := os.ReadFile(path)
				text.WriteString(string(data))
			}
		}
		if afterReading != nil {
			afterReading(f)
		}
		return []string{filepath.Join(f.dir, "*.txt"), filepath.Join(f.dir, "content")}, toyBuilder(text.String())
	}
	listener, err := Listen(t.Context(), 0)
	f.must(err)
	if !listener.Addr().(*net.TCPAddr).IP.IsLoopback() {
		t.Fatalf("listening on %v", listener.Addr())
	}
	f.address = "http://" + listener.Addr().String()
	done := make(chan error)
	go func() { done <- Serve(t.Context(), listener, plan) }()
	t.Cleanup(func() { f.must(<-done) })
	return f
}

func toyBuilder(text string) Builder {
	return func(ctx context.Context, display Display) error {
		if strings.Contains(text, "wrong") {
			return errors.New(text)
		}
		if text == "slow" {
			display.SetStatus("Busy")
			<-ctx.Done()
			return ctx.Err()
		}
		return display.Show(toyReport(text))
	}
}

func toyReport(text string) func(render.Output) error {
	return func(out render.Output) error {
		for name, content := range map[string]string{"index.html": "<body>[" + text + "]</body>", "404.html": "Lost", "data/a.csv": "a,b"} {
			file, err := out.Create(name)
			if err != nil {
				return err
			}
			_, err = io.WriteString(file, content)
			if err := errors.Join(err, file.Close()); err != nil {
				return err
			}
		}
		return nil
	}
}

func (f fixture) write(name, text string) {
	path := filepath.Join(f.dir, name)
	f.must(os.MkdirAll(filepath.Dir(path), 0o755))
	f.must(os.WriteFile(path, []byte(text), 0o644))
}

func (f fixture) open(path, host string) *http.Response {
	f.Helper()
	request, err := http.NewRequestWithContext(f.Context(), http.MethodGet, f.address+path, nil)
	f.must(err)
	request.Host = host
	response, err := (&http.Client{Timeout: time.Minute}).Do(request)
	f.must(err)
	f.Cleanup(func() { _ = response.Body.Close() })
	return response
}

func (f fixture) get(path string) (status int, body string) {
	f.Helper()
	response := f.open(path, "")
	data, err := io.ReadAll(response.Body)
	f.must(err)
	return response.StatusCode, string(data)
}

// await looks at the home page after each event, as a browser does, until it has the text.
func (f fixture) await(text string) (page string) {
	f.Helper()
	for events := bufio.NewScanner(f.open("/.oncocast/events", "").Body); events.Scan(); {
		_, page = f.get("/")
		if strings.Contains(page, text) {
			return page
		}
	}
	f.Fatalf("%q never came to %s", text, page)
	return ""
}

func TestEveryKindOfChangeReloads(t *testing.T) {
	f := start(t, "a", nil)
	build := regexp.MustCompile(`(?s)data-build="(\w+)".*</body>$`)
	first := build.FindString(f.await("[a]"))
	f.write("site.txt", "bb")
	if second := build.FindString(f.await("[bb]")); first == "" || second == first {
		t.Errorf("the pages were marked %q and %q", first, second)
	}
	f.write("year.txt", "c")
	f.await("[bbc]")
	f.write("content/new/page", "d")
	f.await("[bbcd]")
	f.write("saved.tmp", "e")
	f.must(os.Rename(filepath.Join(f.dir, "saved.tmp"), filepath.Join(f.dir, "site.txt")))
	f.await("[ecd]")
	f.must(os.RemoveAll(filepath.Join(f.dir, "content")))
	f.await("[ec]")
}

func TestErrorsAppearInThePageAsText(t *testing.T) {
	f := start(t, "<b>wrong", nil)
	if status, page := f.get("/"); status != http.StatusInternalServerError || !strings.Contains(page, "&lt;b&gt;wrong") {
		t.Errorf("%d %s", status, page)
	}
	f.write("site.txt", "good")
	if page := f.await("[good]"); strings.Contains(page, "wrong") {
		t.Errorf("the error stayed: %s", page)
	}
	f.write("site.txt", "wrong again")
	if page := f.await("wrong again"); !strings.Contains(page, "[good]") {
		t.Errorf("the last good page went: %s", page)
	}
}

func TestAChangeCutsABuildShort(t *testing.T) {
	f := start(t, "slow", nil)
	events := bufio.NewScanner(f.open("/.oncocast/events", "").Body)
	for !strings.Contains(events.Text(), `"status":"Busy"`) {
		if !events.Scan() {
			t.Fatal("no word of progress")
		}
	}
	f.write("site.txt", "quick")
	f.await("[quick]")
}

func TestAChangeWhileReadingIsNotMissed(t *testing.T) {
	late := []string{"bb", "ccc"}
	start(t, "a", func(f fixture) {
		if len(late) > 0 {
			f.write("site.txt", late[0])
			late = late[1:]
		}
	}).await("[ccc]")
}

func TestOnlyTheReportIsServed(t *testing.T) {
	f := start(t, "a", nil)
	if status, body := f.get("/data/a.csv"); status != http.StatusOK || body != "a,b" {
		t.Errorf("%d %q", status, body)
	}
	secret := filepath.ToSlash(filepath.Join(f.dir, "secret.md"))
	for _, path := range []string{"/secret.md", "/data/", "/1", "/" + secret, "/../.." + secret, "/%2e%2e/%2e%2e" + secret, "/..%5csecret.md"} {
		if status, body := f.get(path); status != http.StatusNotFound || !strings.HasPrefix(body, "Lost") {
			t.Errorf("%s: %d %q", path, status, body)
		}
	}
	for host, want := range map[string]int{"localhost:1": http.StatusOK, "[::1]": http.StatusOK, "localhost.test": http.StatusForbidden} {
		if status := f.open("/", host).StatusCode; status != want {
			t.Errorf("under the name %s: %d, want %d", host, status, want)
		}
	}
}
