//go:build unix

package main

import (
	"fmt"
	"runtime"
	"syscall"
	"time"

	"oncocast/compute/internal/numerics/rank"
	"oncocast/internal/series"
)

// stopwatch measures CPU time. It alternates between R and Go, so that a change in the machine's speed affects both.
type stopwatch struct {
	r      *session
	rounds int
	// least is the number of seconds for which a job is repeated in each round.
	least float64
}

// timing has medians over the rounds of the seconds for one series, and of R's over ours.
type timing struct{ ours, theirs, ratio float64 }

func (w stopwatch) compare(ours job, on []series.Series, jobInR string) (timing, error) {
	inGo, inR, ratios := make([]float64, w.rounds), make([]float64, w.rounds), make([]float64, w.rounds)
	for i := range w.rounds {
		var err error
		inR[i], err = w.r.time(jobInR, w.least)
		if err != nil {
			return timing{}, err
		}
		inGo[i], err = w.time(ours, on)
		if err != nil {
			return timing{}, err
		}
		ratios[i] = inR[i] / inGo[i]
	}
	return timing{rank.Median(inGo), rank.Median(inR), rank.Median(ratios)}, nil
}

func (w stopwatch) time(work job, on []series.Series) (float64, error) {
	runtime.GC()
	start := cpuSeconds()
	for calls := len(on); ; calls += len(on) {
		for _, s := range on {
			if err := work(s); err != nil {
				return 0, fmt.Errorf("%v: %w", s.Key, err)
			}
		}
		if spent := cpuSeconds() - start; spent >= w.least {
			return spent / float64(calls), nil
		}
	}
}

// cpuSeconds includes the garbage collector and the system.
func cpuSeconds() float64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
}
