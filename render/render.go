package render

import (
	"context"
	"errors"
	"io"

	"golang.org/x/sync/errgroup"

	"oncocast/compute"
	"oncocast/render/internal/view"
)

// Loader returns the result for an index of Report.Pages. It may be called concurrently, and more than once for a page.
type Loader func(page int) (*compute.Result, error)

// Output takes the files of a report by their slash-separated paths. It is used concurrently.
type Output interface {
	Create(path string) (io.WriteCloser, error)
}

// rendering is one run of Site.Render.
type rendering struct {
	*Site
	out Output
	// load gives only what may be published.
	load     Loader
	jobs     int
	frame    view.Page
	subjects []view.Subject

	// These are all that is kept of the results.
	digests []*view.Digest
	pooled  compute.Comparison
	usage   view.Usage
}

// Render writes the report, jobs pages at a time. The bytes do not depend on jobs.
func (s *Site) Render(ctx context.Context, load Loader, jobs int, out Output) error {
	r := &rendering{
		Site: s, out: out, jobs: max(1, jobs), frame: view.Page{Report: s.reportView(), Navigation: s.navigation()},
		subjects: s.subjects(), digests: make([]*view.Digest, len(s.paths)),
		load: func(page int) (*compute.Result, error) {
			result, err := load(page)
			if err != nil {
				return nil, err
			}
			return s.admit(page, result), nil
		},
	}
	sink, err := s.newDataSink(out)
	if err != nil {
		return err
	}
	defer sink.discard()
	if err := r.writeAnalyses(ctx, sink); err != nil {
		return err
	}
	summary := r.pooled.Summary()
	files, err := sink.close(summary)
	if err != nil {
		return err
	}
	if err := r.run(ctx, append(r.overviews(summary, files), r.writeAssets, r.writeForHosts)); err != nil {
		return err
	}
	return s.finishContent(out)
}

// writeAnalyses renders pages side by side. Each then waits its turn to add to
// what is pooled, so that the order is fixed and no more than jobs results are in memory.
func (r *rendering) writeAnalyses(ctx context.Context, sink *dataSink) error {
	group, stopped := errgroup.WithContext(ctx)
	group.SetLimit(r.jobs)
	previous := make(chan struct{})
	close(previous)
	for page := 0; page < len(r.paths) && stopped.Err() == nil; page++ {
		turn, done := previous, make(chan struct{})
		previous = done
		group.Go(func() error {
			result, err := r.load(page)
			if err != nil {
				return err
			}
			part, err := sink.prepare(page, result)
			if err != nil {
				return err
			}
			if err := r.writeAnalysis(page, result); err != nil {
				return err
			}
			select {
			case <-stopped.Done():
				return nil
			case <-turn:
			}
			r.pooled.Add(result)
			r.usage.Add(result)
			if err := sink.append(part); err != nil {
				return err
			}
			close(done)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

func (r *rendering) run(ctx context.Context, tasks []func() error) error {
	group, stopped := errgroup.WithContext(ctx)
	group.SetLimit(r.jobs)
	for _, task := range tasks {
		if stopped.Err() == nil {
			group.Go(task)
		}
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

func writeFile(out Output, path string, data []byte) error {
	file, err := out.Create(path)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}
