//go:build !purego

package timeseries

// filterAVX2 is the loop of smoother.loss for four sets of parameters. It needs at least one change.
// It saves about 3% of a build with all methods.
//
//go:noescape
func filterAVX2(f *fourFilters, changes *float64, n int)

// kalmanAVX2 is the loop of smoother.profile for four sets of parameters. It needs at least one value.
//
//go:noescape
func kalmanAVX2(f *fourKalmanFilters, y *float64, n int)
