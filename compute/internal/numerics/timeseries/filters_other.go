//go:build !amd64 || purego

package timeseries

func filterAVX2(*fourFilters, *float64, int) { panic("unreachable") }

func kalmanAVX2(*fourKalmanFilters, *float64, int) { panic("unreachable") }

func gainsAVX2(*fourARMAFilters, int, *fourFilterSteps, int) { panic("unreachable") }

func whitenAVX2(*fourARMAFilters, int, *fourFilterSteps, int, *float64, *float64, int) {
	panic("unreachable")
}
