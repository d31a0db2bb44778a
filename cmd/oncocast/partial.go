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
	// With fewer series to fit, the whole report is about as quick as a partial one.
	fewestForPartial = 8
	// Pages reload with each partial report, so they come seldom enough to read between, and take a small share of the time.
	shortestPause, pausePerRender = 10 * time.Second, 5
)

// partialReports show the headline of every series in the preview, and then the other methods of those that are fitted.
type partialReports struct {
	fitter  *build.Fitter
	plan    *build.Plan
	display preview.Display
	cancel  context.CancelFunc
	running sync.WaitGroup
}

// progress shows the first partial report before the fitting starts, so that it has all the cores.
func (p *partialReports) progress(ctx context.Context) build.Progress {
	return func(toFit, cached int) func() {
		status := "Fitted %d of %d series…"
		if toFit >= fewestForPartial && p.plan.HasOtherMethods() && p.start(ctx) {
			status = "The headline is ready. The other methods are fitted for %d of %d series…"
			p.display.SetStatus(fmt.Sprintf(status, 0, toFit))
		}
		var count atomic.Int64
		inTerminal := startProgress(toFit, cached)
		return func() {
			inTerminal()
			p.display.SetStatus(fmt.Sprintf(status, count.Add(1), toFit))
		}
	}
}

// start reports whether a partial report is shown. If not, the whole build will meet the same fault and report it.
func (p *partialReports) start(ctx context.Context) bool {
	ctx, p.cancel = context.WithCancel(ctx)
	pause, err := p.show(ctx)
	if err != nil {
		return false
	}
	fmt.Fprintln(os.Stderr, "The preview has the headline. The other methods follow.")
	p.running.Go(func() {
		for err == nil {
			select {
			case <-ctx.Done():
				return
			case <-time.After(pause):
				pause, err = p.show(ctx)
			}
		}
	})
	return true
}

func (p *partialReports) show(ctx context.Context) (pause time.Duration, err error) {
	started := time.Now()
	err = p.display.Show(func(out render.Output) error { return p.fitter.RenderPartial(ctx, p.plan, out) })
	return max(shortestPause, pausePerRender*time.Since(started)), err
}

// stop returns when no partial report can replace the finished report.
func (p *partialReports) stop() {
	if p.cancel != nil {
		p.cancel()
	}
	p.running.Wait()
}
