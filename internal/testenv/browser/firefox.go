package browser

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"oncocast/internal/testenv"
)

// firefoxPreferences turn off what Firefox does in the background, and send anything left to a proxy on loopback.
const firefoxPreferences = `
user_pref("marionette.port", 0);
user_pref("network.proxy.type", 1);
user_pref("network.proxy.http", "127.0.0.1");
user_pref("network.proxy.http_port", %[1]d);
user_pref("network.proxy.ssl", "127.0.0.1");
user_pref("network.proxy.ssl_port", %[1]d);
user_pref("network.proxy.failover_direct", false);
user_pref("network.proxy.allow_bypass", false);
user_pref("network.trr.mode", 5);
user_pref("network.dns.disablePrefetch", true);
user_pref("network.dns.native_https_query", false);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("app.update.disabledForTesting", true);
user_pref("app.normandy.enabled", false);
user_pref("extensions.update.enabled", false);
user_pref("extensions.systemAddon.update.enabled", false);
user_pref("extensions.getAddons.cache.enabled", false);
user_pref("media.gmp-manager.updateEnabled", false);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
user_pref("datareporting.healthreport.uploadEnabled", false);
user_pref("datareporting.usage.uploadEnabled", false);
user_pref("toolkit.telemetry.unified", false);
user_pref("browser.region.network.url", "");
user_pref("browser.safebrowsing.malware.enabled", false);
user_pref("browser.safebrowsing.phishing.enabled", false);
user_pref("browser.newtabpage.enabled", false);
user_pref("browser.startup.page", 0);
user_pref("dom.push.connection.enabled", false);
user_pref("dom.ipc.processPrelaunch.enabled", false);
user_pref("services.settings.server", "data:,#remote-settings-dummy/v1");
`

// OpenFirefox starts Firefox, and drives it by its own protocol, Marionette.
func OpenFirefox(t *testing.T) Driver {
	t.Helper()
	program := testenv.Program(t, "firefox-esr", "firefox")
	profile := testenv.WriteFiles(t, map[string]string{"user.js": fmt.Sprintf(firefoxPreferences, closedProxy(t).Port)})
	ctx := lifetime(t)
	firefox := exec.CommandContext(ctx, program, "--headless", "--marionette", "--no-remote", "--profile", profile)
	firefox.Env = append(os.Environ(), "HOME="+profile, "MOZ_CRASHREPORTER_DISABLE=1", "MOZ_REMOTE_SETTINGS_DEVTOOLS=1")
	start(t, firefox)

	m, err := dialMarionette(ctx, profile)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		// Left to quit by itself, Firefox takes its other processes along.
		if _, err := m.call("Marionette:Quit", parameters{}); err == nil {
			_ = firefox.Wait()
		}
		_ = m.connection.Close()
	})
	driver := webDriver(func(c command, p parameters) (reply, error) { return m.call("WebDriver:"+c.name, p) })
	if err := driver.do(command{name: "NewSession"}, parameters{}); err != nil {
		t.Fatal(err)
	}
	if err := driver.narrow(); err != nil {
		t.Fatal(err)
	}
	return driver
}

// marionette exchanges messages of the form LENGTH:JSON, one at a time.
type marionette struct {
	connection net.Conn
	reader     *bufio.Reader
}

func dialMarionette(ctx context.Context, profile string) (*marionette, error) {
	m := &marionette{}
	err := retry(ctx, func() error {
		port, err := os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
		if err == nil {
			m.connection, err = new(net.Dialer).DialContext(ctx, "tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	m.reader = bufio.NewReader(m.connection)
	_, err = m.read() // the greeting
	return m, err
}

func (m *marionette) read() ([]byte, error) {
	var length int
	if _, err := fmt.Fscanf(m.reader, "%d:", &length); err != nil {
		return nil, err
	}
	message := make([]byte, length)
	_, err := io.ReadFull(m.reader, message)
	return message, err
}

func (m *marionette) call(name string, p parameters) (r reply, err error) {
	encoded, err := json.Marshal(p)
	if err != nil {
		return r, err
	}
	request := fmt.Sprintf("[0,1,%q,%s]", name, encoded)
	if _, err := fmt.Fprintf(m.connection, "%d:%s", len(request), request); err != nil {
		return r, err
	}
	message, err := m.read()
	if err != nil {
		return r, err
	}
	// These are the kind of message, its number, an error and a result.
	var parts [4]json.RawMessage
	if err := json.Unmarshal(message, &parts); err != nil {
		return r, err
	}
	if string(parts[2]) != "null" {
		return r, fmt.Errorf("%s: %.300s", name, parts[2])
	}
	err = json.Unmarshal(parts[3], &r)
	return r, err
}
