// Package preview serves a report on loopback, and builds it again whenever its input changes.
package preview

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net"
	"net/http"
	"strconv"
	"time"

	"golang.org/x/sync/errgroup"

	"oncocast/render"
)

// Planner reads a report's input. It returns the files, folders and glob patterns to watch, and the rest of the work.
type Planner func() (inputs []string, build Builder)

// Builder shows a report, once or as it grows. Open pages show the text of its error.
type Builder func(ctx context.Context, display Display) error

// Display is what the open pages show.
type Display interface {
	// SetStatus puts up a notice of the work under way. An empty one takes it down.
	SetStatus(status string)
	// Show replaces the report by the one that is written, unless that fails.
	Show(write func(render.Output) error) error
}

// Listen opens a port on loopback. Zero picks a free one.
func Listen(ctx context.Context, port int) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return nil, fmt.Errorf("%w; choose another --port", err)
	}
	return listener, nil
}

// Serve runs until ctx ends.
func Serve(ctx context.Context, listener net.Listener, plan Planner) error {
	s := newServer()
	defer func() { s.current().report.remove() }()
	web := &http.Server{Handler: s, ReadHeaderTimeout: time.Minute}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		if err := web.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	group.Go(func() error {
		s.keepBuilding(ctx, plan)
		return web.Close()
	})
	return group.Wait()
}

func (s *server) keepBuilding(ctx context.Context, plan Planner) {
	var inputs []string
	for ctx.Err() == nil {
		started, earlierInputs, before := time.Now(), inputs, scan(inputs)
		var build Builder
		inputs, build = plan()
		known := scan(inputs)
		// What changed while it was being read must be read again.
		unforeseen := maps.Clone(known)
		maps.DeleteFunc(unforeseen, func(path string, _ stamp) bool { _, ok := before[path]; return ok })
		if unforeseen.modifiedSince(started) || !maps.Equal(before, scan(earlierInputs)) {
			known = snapshot{"": {}}
		}

		current, outdate := context.WithCancel(ctx)
		go func() {
			awaitChange(ctx, inputs, known)
			outdate()
		}()
		s.build(current, build)
		<-current.Done()
	}
}

func (s *server) build(ctx context.Context, build Builder) {
	s.SetStatus("Building…")
	err := build(ctx, s)
	if err == nil {
		s.SetStatus("")
	} else if ctx.Err() == nil {
		s.fail(err)
	}
}

func (s *server) Show(write func(render.Output) error) error {
	fresh, err := newReport()
	if err != nil {
		return err
	}
	if err := write(fresh); err != nil {
		fresh.remove()
		return err
	}
	s.replace(fresh).remove()
	return nil
}
