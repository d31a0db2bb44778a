package sums

import (
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/store"
	"oncocast/internal/series"
)

// ErrorShares set the correlation of errors: they are the shares of the variance of a part's error that it has in common with other parts.
type ErrorShares struct {
	// Country is shared by all sites of a registry, as its completeness and its census are, and
	// Site by all registries, as a new test is. CountrySite is what men and women have in common besides.
	Country, Site, CountrySite float64
	// Region and RegionSite are the same for a member's departure from its group. The group's own error is common to all its members.
	Region, RegionSite float64
}

// Shared has the means over the panels of what TestCorrelationsOfErrors and TestCorrelationsOfDepartures find. Only they change it.
var Shared = ErrorShares{Country: 0.11, Site: 0.25, CountrySite: 0.38, Region: 0.1, RegionSite: 0.57}

// shocks give the same seed to the same cause in every part of a sum. A nil one gives none.
type shocks struct{ sum forecast.Seed }

func (s *shocks) of(share float64, cause ...string) forecast.Shock {
	hash := store.NewHasher().Values(cause).Sum()
	return forecast.Shock{Seed: forecast.Seed(s.sum.Random(string(hash[:])).Uint64()), Share: share}
}

// ofSeries are for a part that is fitted alone, or for a pool.
func (s *shocks) ofSeries(key series.Key) []forecast.Shock {
	if s == nil {
		return nil
	}
	return []forecast.Shock{s.of(Shared.Country, "country", key.Country), s.of(Shared.Site, "site", key.Site), s.of(Shared.CountrySite, "both", key.Country, key.Site)}
}

// ofDeparture are for a member's departure from its pool.
func (s *shocks) ofDeparture(key series.Key) []forecast.Shock {
	if s == nil {
		return nil
	}
	return []forecast.Shock{s.of(Shared.Region, "region", key.Country), s.of(Shared.RegionSite, "region's site", key.Country, key.Site)}
}
