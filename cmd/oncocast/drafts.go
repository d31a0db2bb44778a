package main

import (
	"context"
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"oncocast/cmd/internal/preview"
	"oncocast/internal/build"
	"oncocast/render"
)

const (
	// With fewer series to fit, the whole report is about as quick as a draft.
	fewestForDraft = 8
	// Pages reload with each draft, so they come seldom enough to read between, and take a small share of the time.
	shortestPause, pausePerDraft = 10 * time.Second, 5
)

// drafts show the headline of every series in the preview, and then the other methods of those that are fitted.
type drafts struct {
	fitter *build.Fitter
	plan   *build.Plan
	screen preview.Screen
	cancel context.CancelFunc
	under  sync.WaitGroup
}

// progress shows the first draft before the fitting starts, so that it has all the cores.
func (d *drafts) progress(ctx context.Context) build.Progress {
	return func(toFit, cached int) func() {
		status := "Fitted %d of %d series…"
		if toFit >= fewestForDraft && d.plan.HasOtherMethods() && d.start(ctx) {
			status = "The headline is ready. The other methods are fitted for %d of %d series…"
			d.screen.SetStatus(fmt.Sprintf(status, 0, toFit))
		}
		var count atomic.Int64
		inTerminal := startProgress(toFit, cached)
		return func() {
			inTerminal()
			d.screen.SetStatus(fmt.Sprintf(status, count.Add(1), toFit))
		}
	}
}

// start reports whether there is a draft. If there is none, the whole build will meet the same fault and report it.
func (d *drafts) start(ctx context.Context) bool {
	ctx, d.cancel = context.WithCancel(ctx)
	pause, err := d.show(ctx)
	if err != nil {
		return false
	}
	fmt.Fprintln(os.Stderr, "The preview has the headline. The other methods follow.")
	d.under.Go(func() {
		for err == nil {
			select {
			case <-ctx.Done():
				return
			case <-time.After(pause):
				pause, err = d.show(ctx)
			}
		}
	})
	return true
}

func (d *drafts) show(ctx context.Context) (pause time.Duration, err error) {
	started := time.Now()
	err = d.screen.Show(func(out render.Output) error { return d.fitter.RenderDraft(ctx, d.plan, out) })
	return max(shortestPause, pausePerDraft*time.Since(started)), err
}

// stop returns when no draft can replace the finished report.
func (d *drafts) stop() {
	if d.cancel != nil {
		d.cancel()
	}
	d.under.Wait()
}
