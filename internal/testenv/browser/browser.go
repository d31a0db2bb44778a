// Package browser lets one test use a page in Chromium, Firefox or WebKitGTK. A browser that is not installed skips the test.
package browser

import (
	"context"
	"net"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"testing"
	"time"
)

// Driver works one page, in a window as narrow as a phone's or as near to that as the browser allows.
type Driver interface {
	// Navigate and Reload wait until the page has loaded.
	Navigate(address string) error
	Reload() error
	Click(selector string) error
	// Type sends keys to the element that has the focus.
	Type(keys string) error
	// Run evaluates an expression that gives a string, or a promise of one.
	Run(expression string) (string, error)
	// Download clicks a button, and returns the file that it saves.
	Download(selector string) (File, error)
}

// File is what a page has saved.
type File struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// Keys for Type, by their WebDriver codes.
const (
	Tab        = "\ue004"
	Enter      = "\ue007"
	Escape     = "\ue00c"
	End        = "\ue010"
	ArrowUp    = "\ue013"
	ArrowRight = "\ue014"
)

const (
	phoneWidth, phoneHeight = 375, 700
	patience                = 8 * time.Minute
)

// lifetime outlasts the test's own context, so that a cleanup can still close the browser.
func lifetime(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), patience)
	t.Cleanup(cancel)
	return ctx
}

// closedProxy refuses every request. With it, a browser reaches nothing but loopback, even in the background.
func closedProxy(t *testing.T) *net.TCPAddr {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusForbidden) }))
	t.Cleanup(server.Close)
	return server.Listener.Addr().(*net.TCPAddr)
}

// start runs a program until the test ends.
func start(t *testing.T, command *exec.Cmd) {
	t.Helper()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = command.Cancel()
		_ = command.Wait()
	})
}

// retry returns the last error if time runs out.
func retry(ctx context.Context, try func() error) error {
	for {
		err := try()
		if err == nil || ctx.Err() != nil {
			return err
		}
		time.Sleep(25 * time.Millisecond)
	}
}
