package browser

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"testing"

	"oncocast/internal/testenv"
)

const webKitCapabilities = `{"capabilities": {"alwaysMatch": {
	"proxy": {"proxyType": "manual", "httpProxy": %[1]q, "sslProxy": %[1]q, "noProxy": ["127.0.0.1"]}}}}`

// OpenWebKit starts WebKitGTK's small browser, on a screen of its own.
func OpenWebKit(t *testing.T) Driver {
	t.Helper()
	program, ctx := testenv.Program(t, "WebKitWebDriver"), lifetime(t)
	home, proxy, display, port := t.TempDir(), closedProxy(t), virtualScreen(ctx, t), freePort(t)
	server := exec.CommandContext(ctx, program, "--host=127.0.0.1", fmt.Sprint("--port=", port))
	// Without a graphics card, compositing only costs time.
	server.Env = append(os.Environ(), "DISPLAY="+display, "GDK_BACKEND=x11", "HOME="+home, "NO_AT_BRIDGE=1", "WEBKIT_DISABLE_COMPOSITING_MODE=1")
	start(t, server)

	root := fmt.Sprint("http://127.0.0.1:", port)
	err := retry(ctx, func() error {
		_, err := request(ctx, http.MethodGet, root+"/status", nil)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	opened, err := request(ctx, http.MethodPost, root+"/session", fmt.Appendf(nil, webKitCapabilities, proxy))
	var session struct{ SessionID string }
	if err == nil {
		err = json.Unmarshal(opened.Value, &session)
	}
	if err != nil {
		t.Fatal(err)
	}
	root += "/session/" + session.SessionID
	t.Cleanup(func() { _, _ = request(ctx, http.MethodDelete, root, nil) })
	driver := webDriver(func(c command, p parameters) (reply, error) {
		body, err := json.Marshal(p)
		if err != nil {
			return reply{}, err
		}
		return request(ctx, http.MethodPost, root+"/"+c.path, body)
	})
	if err := driver.narrow(); err != nil {
		t.Fatal(err)
	}
	return driver
}

// virtualScreen starts an X server on a display that is free, and returns its name.
func virtualScreen(ctx context.Context, t *testing.T) string {
	t.Helper()
	screen := exec.CommandContext(ctx, testenv.Program(t, "Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1024x900x24")
	// Interrupted, it removes its socket.
	screen.Cancel = func() error { return screen.Process.Signal(os.Interrupt) }
	output, err := screen.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	start(t, screen)
	var number int
	if _, err := fmt.Fscan(output, &number); err != nil {
		t.Fatal("Xvfb did not start: ", err)
	}
	return fmt.Sprint(":", number)
}

func freePort(t *testing.T) int {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	return listener.Addr().(*net.TCPAddr).Port
}

func request(ctx context.Context, method, address string, body []byte) (r reply, err error) {
	asked, err := http.NewRequestWithContext(ctx, method, address, bytes.NewReader(body))
	if err != nil {
		return r, err
	}
	response, err := http.DefaultClient.Do(asked)
	if err != nil {
		return r, err
	}
	defer func() { _ = response.Body.Close() }()
	err = json.NewDecoder(response.Body).Decode(&r)
	if err == nil && response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s: %.300s", address, r.Value)
	}
	return r, err
}
