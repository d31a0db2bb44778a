package render

import (
	"context"

	"oncocast/compute"
	"oncocast/internal/release"
)

// EachPublished visits what Render would publish of each result, in the order of Report.Pages, and writes nothing.
func (s *Site) EachPublished(ctx context.Context, load Loader, jobs int, visit func(Page, *compute.Result)) error {
	_, err := s.release.From(load).Each(ctx, max(1, jobs), func(index int, page *release.Page) (func() error, error) {
		return func() error {
			visit(s.report.Pages[index], page.Result)
			return nil
		}, nil
	})
	return err
}
