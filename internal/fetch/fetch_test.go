package fetch

import (
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

const content = "year,age,cases,population\n2000,0+,5,1000\n"

type answer func(http.ResponseWriter, *http.Request)

func whole(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, content) }

func status(code int) answer {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
}

func cutShort(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Length", fmt.Sprint(len(content)))
	_, _ = io.WriteString(w, content[:10])
	_ = http.NewResponseController(w).Flush()
}

func stalled(w http.ResponseWriter, r *http.Request) {
	cutShort(w, r)
	<-r.Context().Done()
}

// fixture is a loopback server that gives each answer in turn, and then the last again.
type fixture struct {
	Client
	file     File
	dir      string
	server   *httptest.Server
	requests atomic.Int64
	said     strings.Builder
}

func serve(t *testing.T, answers ...answer) *fixture {
	t.Helper()
	f := &fixture{dir: t.TempDir()}
	f.server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		answers[min(int(f.requests.Add(1)), len(answers))-1](w, r)
	}))
	t.Cleanup(f.server.Close)
	address, _ := url.Parse(f.server.URL + "/files/deaths.csv?token=secret")
	f.file, f.Client = File{address, fmt.Sprintf("%x", sha256.Sum256([]byte(content)))}, NewClient(&f.said)
	f.Pauses = make([]time.Duration, len(f.Pauses))
	return f
}

func (f *fixture) mustFetch(t *testing.T) {
	t.Helper()
	if err := f.Fetch(t.Context(), f.file, f.dir); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(f.file.Path(f.dir)); string(got) != content {
		t.Fatalf("saved %q", got)
	}
}

func TestAFileIsFetchedOnceAndThenUsedOffline(t *testing.T) {
	f := serve(t, whole)
	f.mustFetch(t)
	if err := os.WriteFile(f.file.Path(f.dir), []byte("damaged"), 0o666); err != nil {
		t.Fatal(err)
	}
	f.mustFetch(t)
	f.server.Close()
	f.mustFetch(t)
	if f.requests.Load() != 2 || filepath.Base(f.file.Path(f.dir)) != "deaths.csv" || !strings.Contains(f.said.String(), "41 bytes saved as") {
		t.Error(f.requests.Load(), f.said.String())
	}
}

func TestPassingFaultsAreRetried(t *testing.T) {
	f := serve(t, status(http.StatusServiceUnavailable), cutShort, whole)
	f.mustFetch(t)
	for _, want := range []string{"503 Service Unavailable; trying again", "the connection broke after 10 bytes"} {
		if !strings.Contains(f.said.String(), want) {
			t.Errorf("want %s\ngot  %s", want, f.said.String())
		}
	}
}

func TestFailuresSayWhyAndLeaveNothing(t *testing.T) {
	for _, c := range []struct {
		answer
		adjust   func(*fixture)
		requests int64
		want     string
	}{
		{status(http.StatusNotFound), func(*fixture) {}, 1, "404 Not Found"},
		{status(http.StatusBadGateway), func(*fixture) {}, 4, "502 Bad Gateway"},
		{whole, func(f *fixture) { f.file.SHA256 = strings.Repeat("0", 64) }, 1, fmt.Sprintf("its sha256 is %x", sha256.Sum256([]byte(content)))},
		{whole, func(f *fixture) { f.MostBytes = 20 }, 1, "larger than 20 bytes"},
		{stalled, func(f *fixture) { f.Patience, f.Pauses = 50*time.Millisecond, nil }, 1, "the server was silent for 50ms"},
	} {
		f := serve(t, c.answer)
		c.adjust(f)
		err := f.Fetch(t.Context(), f.file, f.dir)
		left, _ := filepath.Glob(filepath.Join(f.dir, Folder, "*"))
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error()+f.said.String(), "secret") || len(left) > 0 {
			t.Errorf("want %s\ngot  %v, leaving %v", c.want, err, left)
		}
		// On a busy machine the time may run out before the request arrives.
		if got := f.requests.Load(); got != c.requests && f.Pauses != nil {
			t.Errorf("%s: %d requests", c.want, got)
		}
	}
}

func TestProgressIsShownAndKeepsTheDownloadAlive(t *testing.T) {
	var said strings.Builder
	alive := 0
	m := meter{client: NewClient(&said), total: 4 << 20, alive: func() { alive++ }}
	_, _ = m.Write(make([]byte, 1<<20))
	m.reported = time.Now().Add(time.Hour)
	_, _ = m.Write(make([]byte, 1<<20))
	if said.String() != "  1.0 MiB of 4.0 MiB (25%)\n" || alive != 2 {
		t.Error(said.String(), alive)
	}
}

func TestNamesStayInTheirFolder(t *testing.T) {
	for path, want := range map[string]string{"": "data", "/a/..": "data", "/a/..%5Cb.csv": "b.csv", "/Deaths%201x1.txt": "Deaths 1x1.txt"} {
		address := &url.URL{}
		address.Path, _ = url.PathUnescape(path)
		if got := (File{address, strings.Repeat("a", 64)}).Path("r"); got != filepath.Join("r", Folder, strings.Repeat("a", 16), want) {
			t.Errorf("%q is kept as %s", path, got)
		}
	}
}
