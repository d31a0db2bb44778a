package main

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"oncocast/internal/testenv"
)

// openBrowser starts Chromium, and fails the test on a page error or a request for anything but a file.
func openBrowser(t *testing.T) context.Context {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU, chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancelTimeout := context.WithTimeout(context.Background(), 3*time.Minute)
	ctx, cancelAllocator := chromedp.NewExecAllocator(ctx, options...)
	ctx, cancelTab := chromedp.NewContext(ctx)

	var mutex sync.Mutex
	var faults []string
	t.Cleanup(func() {
		cancelTab()
		cancelAllocator()
		cancelTimeout()
		mutex.Lock()
		defer mutex.Unlock()
		for _, fault := range faults {
			t.Error(fault)
		}
	})
	err := chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, "exception: "+e.ExceptionDetails.Exception.Description)
		case *log.EventEntryAdded:
			faults = append(faults, "console: "+e.Entry.Text+" "+e.Entry.URL)
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(e.Request.URL, "file:") {
				faults = append(faults, "request: "+e.Request.URL)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return ctx
}

func TestTheExampleWorksInABrowserFromFiles(t *testing.T) {
	ctx := openBrowser(t)
	dir := t.TempDir()
	oncocastIn(t, dir, "init")
	oncocastIn(t, dir, "build")
	do := func(steps ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		if err := chromedp.Do(ctx, steps...); err != nil {
			t.Fatal(err)
		}
	}
	text := func(script string) string {
		t.Helper()
		value, err := chromedp.Run(ctx, chromedp.Evaluate[string](script))
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
	tooltip := func(seriesID string, year int) string {
		return text(fmt.Sprintf(`{
			const chart = echarts.getInstanceByDom(document.querySelector(".plot"));
			const {series, xAxis} = chart.getOption();
			chart.dispatchAction({type: "showTip", seriesIndex: series.findIndex((s) => s.id === %q), dataIndex: xAxis[0].data.indexOf("%d")});
			document.querySelector(".tooltip").innerText
		}`, seriesID, year))
	}
	checkFitsAPhone := func() {
		t.Helper()
		if width := text(`String(document.documentElement.scrollWidth)`); width != "375" {
			t.Errorf("%s is %s pixels wide", text("location.pathname"), width)
		}
	}

	home := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(dir, "public", "index.html"))}
	do(chromedp.EmulateViewport(375, 800, chromedp.EmulateMobile), chromedp.Navigate(home.String()))
	checkFitsAPhone()
	do(chromedp.Click(chromedp.CSS(`a[href*="testis"]`)), chromedp.WaitVisible(chromedp.CSS(".plot svg")))
	checkFitsAPhone()

	for i, panel := range []string{"0", "1"} {
		do(chromedp.Click(chromedp.CSS(`input[name=panel][value="` + panel + `"] + span`)))
		cells := strings.Split(text(`document.querySelector("[aria-labelledby=projection] tbody tr:last-child").innerText`), "\t")[1+3*i:]
		if got, want := tooltip("projected", 2006), "2006\nNordpred: "+cells[0]+"\n80% interval: "+cells[1]+"\n95% interval: "+cells[2]; got != want {
			t.Errorf("the chart says\n%s\nand the table\n%s", got, want)
		}
		if key := text(`document.querySelector(".key").innerText`); strings.Contains(key, "Joinpoint trend") != (panel == "1") {
			t.Errorf("the key of panel %s is %q", panel, key)
		}
	}
	if got := tooltip("trend", 1970); !strings.Contains(got, "\nObserved: ") || !strings.Contains(got, "\nTrend: ") {
		t.Errorf("for an observed standardised rate, the chart says\n%s", got)
	}
	do(chromedp.SetValue(chromedp.CSS("select"), "0"), chromedp.Click(chromedp.CSS("input[name=others]")))
	if got := tooltip("projected", 2006); !strings.HasPrefix(got, "2006\nPresent rates: ") || !strings.Contains(got, "\nNordpred: ") {
		t.Errorf("with another method chosen and the others shown, the chart says\n%s", got)
	}
}
