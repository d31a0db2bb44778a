package render

import (
	"context"
	"errors"
	"io"
	"sync"

	"golang.org/x/sync/errgroup"

	"oncocast/compute"
	"oncocast/internal/release"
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
	// source gives only what may be published, with its scores.
	source   release.Source
	jobs     int
	mapped   mapDigests
	frame    view.Page
	subjects []view.Subject
	// These are all that is kept of the results.
	digests []*view.Digest
	usage   view.Usage
	// digested says that digests is complete, and yearbook made of it. allDigests serves before that too.
	digested   bool
	yearbook   view.Yearbook
	cited      yearbooks
	allDigests func() ([]*view.Digest, error)
	gathering
}

// Render writes the report, jobs pages at a time. The bytes do not depend on jobs.
// Results reach the pages through package release, which withholds small counts and scores what is left.
func (s *Site) Render(ctx context.Context, load Loader, jobs int, out Output) error {
	source := s.release.From(load)
	s, err := s.withFilledTitles(source)
	if err != nil {
		return err
	}
	r := &rendering{
		Site: s, out: out, source: source, jobs: max(1, jobs), frame: view.Page{Report: s.reportView(), Navigation: s.navigation()},
		subjects: s.subjects(), digests: make([]*view.Digest, len(s.paths)),
	}
	r.allDigests = sync.OnceValues(r.loadDigests)
	sink, err := s.newDataSink(out)
	if err != nil {
		return err
	}
	defer sink.discard()
	pooled, err := r.writeAnalyses(ctx, sink)
	if err != nil {
		return err
	}
	r.digested, r.yearbook = true, r.language().Yearbook(r.digests)
	files, err := sink.close(pooled.Methods, r.yearbook)
	if err != nil {
		return err
	}
	tasks := append(r.documentTasks(pooled), r.overviews(pooled, files)...)
	if err := r.run(ctx, append(tasks, r.writeFreeIndex, r.writeAssets, r.writeForHosts)); err != nil {
		return err
	}
	return s.finishContent(out)
}

// writeAnalyses renders pages side by side, and adds their rows to the tables in order.
func (r *rendering) writeAnalyses(ctx context.Context, sink *dataSink) (release.Pooled, error) {
	return r.source.Each(ctx, r.jobs, func(index int, page *release.Page) (func() error, error) {
		part, err := sink.prepare(index, page)
		if err != nil {
			return nil, err
		}
		inTurn := func() error {
			r.usage.Add(page.Result)
			r.gather(index, page)
			return sink.append(part)
		}
		return inTurn, r.writeAnalysis(index, page)
	})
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
