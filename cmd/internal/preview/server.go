package preview

import (
	"bytes"
	_ "embed" // for the script and the overlay
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"path"
	"strings"
	"time"
)

var (
	//go:embed reload.js
	reloadScript string
	//go:embed overlay.html
	overlayText string
	overlay     = template.Must(template.New("").Parse(overlayText))
)

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	switch {
	case !isLoopback(r.Host):
		// Otherwise a web site could point its own name here, and read an unpublished report.
		http.Error(w, "The preview answers only to localhost.", http.StatusForbidden)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "The preview can only be read.", http.StatusMethodNotAllowed)
	case r.URL.Path == "/.oncocast/reload.js":
		http.ServeContent(w, r, "reload.js", time.Time{}, strings.NewReader(reloadScript))
	case r.URL.Path == "/.oncocast/events":
		s.sendEvents(w, r)
	default:
		s.awaitFirstBuild(r)
		s.sendFile(w, r)
	}
}

func isLoopback(hostAndPort string) bool {
	host := strings.ToLower((&url.URL{Host: hostAndPort}).Hostname())
	return host == "localhost" || net.ParseIP(host).IsLoopback()
}

func (s *server) sendEvents(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for {
		now := s.current()
		data, _ := json.Marshal(now) // two strings
		if _, err := fmt.Fprintf(w, "data: %s\n\n", data); err != nil || http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-r.Context().Done():
			return
		case <-now.outdated:
		}
	}
}

// awaitFirstBuild spares the reader an empty page if the report is about to arrive.
func (s *server) awaitFirstBuild(r *http.Request) {
	patience := time.After(10 * time.Second)
	for now := s.current(); now.report == nil && now.failure == ""; now = s.current() {
		select {
		case <-now.outdated:
		case <-patience:
			return
		case <-r.Context().Done():
			return
		}
	}
}

// find holds the lock while it opens, so that the next build cannot remove the file first. The file may be nil.
func (s *server) find(name string) (now state, file *os.File, status int) {
	s.mutex.RLock()
	defer s.mutex.RUnlock()
	now = s.state
	if file, err := now.report.open(name); err == nil {
		return now, file, http.StatusOK
	}
	switch {
	case now.report != nil:
		file, _ = now.report.open("404.html")
		return now, file, http.StatusNotFound
	case now.failure != "":
		return now, nil, http.StatusInternalServerError
	}
	return now, nil, http.StatusServiceUnavailable
}

func (s *server) sendFile(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	now, file, status := s.find(name)
	page := []byte(`<!doctype html><html lang="en"><title>Oncocast preview</title><body><p>There is no page here yet.</p></body></html>`)
	if file != nil {
		defer func() { _ = file.Close() }()
		if status == http.StatusOK && path.Ext(name) != ".html" {
			http.ServeContent(w, r, name, time.Time{}, file)
			return
		}
		var err error
		page, err = io.ReadAll(file)
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
	}
	end := bytes.LastIndex(page, []byte("</body>"))
	if end < 0 {
		end = len(page)
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	// A failure from here on means that the browser has gone.
	_, _ = w.Write(page[:end])
	_ = overlay.Execute(w, struct{ Build, Failure string }{now.Build, now.failure})
	_, _ = w.Write(page[end:])
}
