package bapc

import (
	"encoding/gob"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/series"
)

func init() { gob.Register(fitted{}) }

// fitted stores the search tree that led to the mixture, since the mixture itself takes megabytes.
// Only a fit that has been stored has to replay that search when it is projected.
type fitted struct {
	Training series.Table
	Tree     searchTree
	mixture  []component
}

func (f fitted) Project(future *forecast.Future) (forecast.Forecast, error) {
	mixture, err := f.posterior()
	if err != nil {
		return forecast.Forecast{}, err
	}
	p := newProjection(newGrid(f.Training), mixture, future.Table)
	return forecast.Forecast{
		Expected: p.expected(), Draw: p.draw,
		Detail: describe(f.Training, mixture), Caution: unseenAges(f.Training, future.Table),
	}, nil
}

func (f fitted) posterior() ([]component, error) {
	if f.mixture != nil {
		return f.mixture, nil
	}
	return f.Tree.replay(newLaplace(newDesign(f.Training)))
}
