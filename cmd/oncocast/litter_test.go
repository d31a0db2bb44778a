//go:build unix

package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestASecondSignalLeavesNoStagedFile(t *testing.T) {
	p := newProject(t, 12)
	command, messages := p.command("oncocast", "build", "--jobs", "1", "--out", "new/public")
	p.must(command.Start())
	p.awaitFile("new/.public.oncocast-staging/files/new/*")
	// Two kinds, as the system may merge two of one. They come while it is stopped, so that it cannot end in between.
	for _, signal := range []os.Signal{syscall.SIGSTOP, os.Interrupt, syscall.SIGTERM, syscall.SIGCONT} {
		p.must(command.Process.Signal(signal))
	}
	if command.Wait() == nil {
		t.Skip("the build ended before the signals came")
	}
	if litter := append(p.glob("new"), p.glob(".oncocast-cache/*.partial")...); len(litter) > 0 {
		t.Errorf("left %v\n%s", litter, messages)
	}
}

func TestAnInterruptedDownloadLeavesNoFile(t *testing.T) {
	p := newProject(t, 1)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		_, _ = fmt.Fprintln(w, "year,age,cases,population")
		_ = http.NewResponseController(w).Flush()
		select {
		case <-request.Context().Done():
		case <-time.After(time.Minute):
		}
	}))
	defer server.Close()
	p.edit("site.yaml", "{file: data.csv}", fmt.Sprintf("{url: %s/data.csv, sha256: %s}", server.URL, strings.Repeat("ab", 32)))
	command, messages := p.command("oncocast", "build")
	p.must(command.Start())
	const partial = "downloads/*/.partial-*"
	p.awaitFile(partial)
	p.must(command.Process.Signal(os.Interrupt))
	if command.Wait() == nil || len(p.glob(partial)) > 0 {
		t.Errorf("left %v\n%s", p.glob(partial), messages)
	}
}
