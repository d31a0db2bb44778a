package compute

import (
	"slices"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/result"
)

// MethodCount is the number of methods in the settings.
func (a *Analysis) MethodCount() int { return len(a.settings.Methods) }

// LoadHeadline is Load for a first look. It runs only the method that leads, whose figures
// are those that Load will give. The fits of the others are marked as Pending.
func (a *Analysis) LoadHeadline(s Store) (*Result, error) {
	order := a.headlineOrder()
	for count := 1; count < len(order); count++ {
		chosen := slices.Sorted(slices.Values(order[:count]))
		r, err := a.withMethods(chosen).Load(s)
		if err != nil {
			return nil, err
		}
		if r.Headline >= 0 {
			a.addPending(r, chosen)
			return r, nil
		}
	}
	return a.Load(s)
}

func (a *Analysis) withMethods(chosen []int) *Analysis {
	narrower := *a
	narrower.settings.Methods = nil
	for _, i := range chosen {
		narrower.settings.Methods = append(narrower.settings.Methods, a.settings.Methods[i])
	}
	narrower.nameEntries()
	return &narrower
}

// addPending adds the methods that were not run, marked as pending, so that every method keeps its index.
func (a *Analysis) addPending(r *Result, chosen []int) {
	all := make([]MethodResult, len(a.settings.Methods))
	for i, method := range a.settings.Methods {
		all[i] = MethodResult{Method: method, Projection: pending(a.history().End)}
		for _, backtest := range r.Methods[0].Backtests {
			all[i].Backtests = append(all[i].Backtests, pending(backtest.Origin))
		}
	}
	for place, i := range chosen {
		all[i] = r.Methods[place]
	}
	r.Methods, r.Headline = all, chosen[r.Headline]
	if r.PassedOver >= 0 {
		r.PassedOver = chosen[r.PassedOver]
	}
}

func pending(origin int) Fit {
	fit := result.Stopped(origin, forecast.Skipped("pending"))
	fit.Pending = true
	return fit
}
