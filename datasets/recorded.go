package datasets

import "oncocast/datasets/internal/assemble"

// AsRecorded is the data set without its counts of unknown age, so that every count is one of people of that age.
func (d *Dataset) AsRecorded() *Dataset {
	if d.set.UnknownAges == UnknownDrop {
		return d
	}
	recorded, options := *d, d.set.Options
	options.UnknownAges = UnknownDrop
	recorded.set, recorded.source.UnknownAges = assemble.NewSet(d.set.Counts, d.set.Populations, options), UnknownDrop
	return &recorded
}
