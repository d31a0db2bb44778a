package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// startProgress returns the function to call after each series. A terminal gets a bar, and a log a line every minute.
func startProgress(toFit, cached int) (fitted func()) {
	switch {
	case toFit == 0:
		fmt.Fprintf(os.Stderr, "Nothing to fit; %d series in the cache.\n", cached)
		return func() {}
	case cached == 0:
		fmt.Fprintf(os.Stderr, "Fitting and backtesting %d series.\n", toFit)
	default:
		fmt.Fprintf(os.Stderr, "Fitting and backtesting %d series; %d more in the cache.\n", toFit, cached)
	}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		bar := progressbar.NewOptions(toFit,
			progressbar.OptionSetWriter(os.Stderr),
			progressbar.OptionShowCount(),
			progressbar.OptionSetRenderBlankState(true),
			progressbar.OptionClearOnFinish(),
		)
		return func() { _ = bar.Add(1) }
	}
	var mutex sync.Mutex
	done, lastLine := 0, time.Now()
	return func() {
		mutex.Lock()
		defer mutex.Unlock()
		done++
		if time.Since(lastLine) >= time.Minute {
			fmt.Fprintf(os.Stderr, "Fitted %d of %d series.\n", done, toFit)
			lastLine = time.Now()
		}
	}
}
