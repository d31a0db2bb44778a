//go:build !purego

package timeseries

// Without the two filters of exponential smoothing a build with all methods takes 4% longer, and without those of ARIMA 2%.

// filterAVX2 is the loop of smoother.loss for four sets of parameters. It needs at least one change.
//
//go:noescape
func filterAVX2(f *fourFilters, changes *float64, n int)

// kalmanAVX2 is the loop of smoother.profile for four sets of parameters. It needs at least one value.
//
//go:noescape
func kalmanAVX2(f *fourKalmanFilters, y *float64, n int)

// gainsAVX2 is the covariance recursion of differenced.filter for four models. It needs at least one step.
//
//go:noescape
func gainsAVX2(f *fourARMAFilters, size int, steps *fourFilterSteps, n int)

// whitenAVX2 is differenced.whiten under those four. The errors of each lie stride values after those of the one before.
//
//go:noescape
func whitenAVX2(f *fourARMAFilters, size int, steps *fourFilterSteps, n int, values, errors *float64, stride int)
