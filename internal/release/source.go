package release

import (
	"context"

	"golang.org/x/sync/errgroup"

	"oncocast/compute"
	"oncocast/internal/edition"
)

// Source gives the pages of a release as they are needed, so that few results are in memory at once.
type Source struct {
	release *Release
	load    func(page int) (*compute.Result, error)
	kept    *kept
}

// From takes the results from load, which may be called concurrently, and more than once for a page.
func (r *Release) From(load func(page int) (*compute.Result, error)) Source {
	return Source{r, load, &kept{pages: map[int]*Page{}}}
}

// fewPages are all kept, as narratives and the document ask for them many times over.
const fewPages = 4

// Page loads one.
func (s Source) Page(index int) (*Page, error) {
	if page := s.kept.page(index); page != nil {
		return page, nil
	}
	result, err := s.load(index)
	if err != nil {
		return nil, err
	}
	page := s.release.Page(index, result)
	if s.release.pages <= fewPages {
		s.kept.set(index, page)
	}
	return page, nil
}

// Pooled is the scores of the whole report.
type Pooled struct {
	Methods compute.Summary
	// Earlier scores the last edition's headline cases against what has since been observed.
	Earlier edition.Record
	// Dropped are the series that only the last edition had.
	Dropped []edition.Series
}

// Each visits the pages, jobs at a time. What a visit returns is called in the
// order of the pages, as they are pooled, so that nothing depends on jobs.
func (s Source) Each(ctx context.Context, jobs int, visit func(index int, page *Page) (inTurn func() error, err error)) (Pooled, error) {
	var methods compute.Comparison
	var earlier edition.Tally
	group, stopped := errgroup.WithContext(ctx)
	group.SetLimit(jobs)
	previous := make(chan struct{})
	close(previous)
	for index := 0; index < s.release.pages && stopped.Err() == nil; index++ {
		turn, done := previous, make(chan struct{})
		previous = done
		group.Go(func() error {
			page, err := s.Page(index)
			if err != nil {
				return err
			}
			inTurn, err := visit(index, page)
			if err != nil {
				return err
			}
			select {
			case <-stopped.Done():
				return nil
			case <-turn:
			}
			methods.AddRecords(page.records)
			earlier.Add(page.Earlier(), page.Result)
			if err := inTurn(); err != nil {
				return err
			}
			close(done)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return Pooled{}, err
	}
	pooled := Pooled{Methods: methods.Summary(), Earlier: earlier.Record()}
	if s.release.previous != nil {
		pooled.Dropped = s.release.previous.Dropped()
	}
	return pooled, ctx.Err()
}
