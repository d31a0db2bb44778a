package main

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"oncocast/internal/litter"
)

// orderlyStop ends the work that is under way, if that can be done in good order.
var orderlyStop atomic.Pointer[context.CancelFunc]

// handleSignals removes the temporary files before a signal ends the process.
func handleSignals() {
	received := make(chan os.Signal, 2)
	signal.Notify(received, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signal.Notify(received, syscall.SIGHUP)
	}
	go func() {
		for next := range received {
			stop := orderlyStop.Swap(nil)
			if stop == nil {
				exitBy(next)
			}
			(*stop)()
		}
	}()
}

// exitBy lets the signal take its usual course, so that a shell knows what happened.
func exitBy(received os.Signal) {
	signal.Reset()
	litter.Sweep()
	self, err := os.FindProcess(os.Getpid())
	if err == nil && self.Signal(received) == nil {
		time.Sleep(time.Second)
	}
	os.Exit(exitFailure)
}

// interruptible lets the first Ctrl-C end the work in good order. A second ends the process at once.
func interruptible(body func(ctx context.Context) error) error {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	orderlyStop.Store(&stop)
	defer orderlyStop.Store(nil)
	return body(ctx)
}
