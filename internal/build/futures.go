package build

import (
	"crypto/sha256"
	"slices"

	"oncocast/compute"
	"oncocast/datasets"
	"oncocast/internal/config"
	"oncocast/internal/series"
)

// futures keeps the other populations of scenarios, so that each is read once and assembled once for all the sites that share it.
type futures struct {
	// files has nil for those that could not be read.
	files  map[filesID]*datasets.Futures
	tables map[peopleID]series.Table
}

type filesID struct {
	change  *config.Change
	dataset *config.Dataset
}

type peopleID struct {
	filesID
	series.Key
	people [sha256.Size]byte
}

func newFutures() futures {
	return futures{map[filesID]*datasets.Futures{}, map[peopleID]series.Table{}}
}

func (s framedScenario) readFutures(id filesID) *datasets.Futures {
	files, read := s.futures.files[id]
	population := id.change.Population
	if !read && download(s.config, population, s.problems) {
		files = s.linker.data.ReadFutures(population.Input.PopulationFiles, population.Input.PopulationLayout, s.problems)
	}
	s.futures.files[id] = files
	return files
}

// futureOf is the population that one of the changes gives a series, if any does. It is false once an error has been reported.
func (s framedScenario) futureOf(key series.Key, analysis *compute.Analysis, owner *listed, changes []int) (series.Table, bool) {
	at := slices.IndexFunc(changes, func(i int) bool { return s.scenario.Changes[i].Population != nil })
	if at < 0 || !analysis.HasCounts() {
		return series.Table{}, true
	}
	id := peopleID{filesID{s.scenario.Changes[changes[at]], s.dataset}, key, analysis.People()}
	files := s.readFutures(id.filesID)
	if files == nil {
		return series.Table{}, false
	}
	if !files.BySite {
		id.Site = ""
	}
	if future, known := s.futures.tables[id]; known {
		return future, true
	}
	future, err := files.Of(key, s.request(owner.entry))
	if err != nil {
		s.errorOnce(&id.change.Choice, &compute.SettingError{Setting: "population", Reason: err.Error()}, s.scenario.Name, key)
		return future, false
	}
	s.futures.tables[id] = future
	return future, true
}

// creditFutures lists the scenarios' populations among the files of each data set that they served.
func (s *scenarioPlanner) creditFutures() {
	for _, scenario := range s.config.Scenarios {
		for _, change := range scenario.Changes {
			for _, d := range s.config.Datasets {
				s.credit(d, s.futures.files[filesID{change, d}])
			}
		}
	}
}

func (s *scenarioPlanner) credit(d *config.Dataset, read *datasets.Futures) {
	for i := range s.pages {
		dataset := &s.pages[i].Dataset
		if read != nil && dataset.Name == d.Name {
			dataset.Files = credited(dataset.Files, read.Files)
		}
	}
}
