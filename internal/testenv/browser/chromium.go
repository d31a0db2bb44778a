package browser

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"oncocast/internal/testenv"
)

// Chromium is a Driver that can also print, and do without scripts.
type Chromium struct {
	ctx       context.Context
	downloads string
}

// OpenChromium fails the test on a page error, a console message, or a request that does not start with one of the prefixes.
func OpenChromium(t *testing.T, prefixes ...string) *Chromium {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")), chromedp.ProxyServer(closedProxy(t).String()),
		chromedp.DisableGPU, chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	downloads := t.TempDir()
	ctx, cancelAllocator := chromedp.NewExecAllocator(lifetime(t), options...)
	ctx, cancelTab := chromedp.NewContext(ctx)

	var mutex sync.Mutex
	var faults []string
	t.Cleanup(func() {
		cancelTab()
		cancelAllocator()
		mutex.Lock()
		defer mutex.Unlock()
		for _, fault := range faults {
			t.Error(fault)
		}
	})
	err := chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		faults = append(faults, faultsIn(event, prefixes)...)
	})
	if err == nil {
		err = chromedp.Do(ctx, chromedp.EmulateViewport(phoneWidth, phoneHeight))
	}
	if err == nil {
		_, err = chromedp.CallBrowser(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads})
	}
	if err != nil {
		t.Fatal(err)
	}
	return &Chromium{ctx, downloads}
}

func faultsIn(event any, prefixes []string) []string {
	switch e := event.(type) {
	case *runtime.EventExceptionThrown:
		return []string{"exception: " + e.ExceptionDetails.Exception.Description}
	case *runtime.EventConsoleAPICalled:
		return []string{"console: " + string(e.Args[0].Value)}
	case *log.EventEntryAdded:
		// Only the server knows which addresses are meant to be missing.
		if e.Entry.Level == "error" && !strings.Contains(e.Entry.Text, "status of 404") {
			return []string{"log: " + e.Entry.Text + " " + e.Entry.URL}
		}
	case *network.EventRequestWillBeSent:
		if !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(e.Request.URL, prefix) }) {
			return []string{"request: " + e.Request.URL}
		}
	}
	return nil
}

// Navigate implements Driver.
func (c *Chromium) Navigate(address string) error {
	return chromedp.Do(c.ctx, chromedp.Navigate(address))
}

// Reload implements Driver.
func (c *Chromium) Reload() error { return chromedp.Do(c.ctx, chromedp.Reload()) }

// Click implements Driver.
func (c *Chromium) Click(selector string) error {
	ctx, cancel := context.WithTimeout(c.ctx, time.Minute)
	defer cancel()
	return chromedp.Do(ctx, chromedp.Click(chromedp.CSS(selector)))
}

var chromiumKeys = strings.NewReplacer(Tab, kb.Tab, Enter, kb.Enter, Escape, kb.Escape, End, kb.End, ArrowUp, kb.ArrowUp, ArrowRight, kb.ArrowRight)

// Type implements Driver.
func (c *Chromium) Type(keys string) error {
	return chromedp.Do(c.ctx, chromedp.KeyEvent(chromiumKeys.Replace(keys)))
}

// Run implements Driver.
func (c *Chromium) Run(expression string) (string, error) {
	return chromedp.Run(c.ctx, chromedp.Evaluate[string](expression, chromedp.EvalAwaitPromise))
}

// Download implements Driver.
func (c *Chromium) Download(selector string) (file File, err error) {
	if err := c.Click(selector); err != nil {
		return file, err
	}
	ctx, cancel := context.WithTimeout(c.ctx, time.Minute)
	defer cancel()
	err = retry(ctx, func() error {
		// A file has another name until it is whole.
		saved, _ := filepath.Glob(filepath.Join(c.downloads, "[^.]*.???"))
		if len(saved) == 0 {
			return errors.New("no file arrived")
		}
		data, err := os.ReadFile(saved[0])
		if err != nil || len(data) == 0 {
			return errors.Join(errors.New("the file is empty"), err)
		}
		file = File{filepath.Base(saved[0]), data}
		return os.Remove(saved[0])
	})
	return file, err
}

// Emulate applies the styles of a medium such as "print", or the usual ones if it is empty.
func (c *Chromium) Emulate(medium string) error {
	_, err := chromedp.Call(c.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: medium})
	return err
}

// DisableScripts holds for the pages that are opened next. Run still works, but not with a promise.
func (c *Chromium) DisableScripts() error {
	_, err := chromedp.Call(c.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	return err
}

// Print returns the page as a PDF.
func (c *Chromium) Print() ([]byte, error) {
	printed, err := chromedp.Call(c.ctx, page.PrintToPDF, page.PrintToPDFParams{})
	return printed.Data, err
}
