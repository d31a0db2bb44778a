package fit

import (
	"cmp"
	"slices"
	"sync"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/store"
)

// Library gives the models of the parts of sums, and fits only those that its store lacks. It may be used concurrently.
type Library struct {
	Store store.Store
	// Origins is for the tasks of the series itself.
	Origins forecast.OriginsMemo

	mutex sync.Mutex
	used  []store.Entry
	err   error
}

// Model finds a fit by the task itself, so a part is fitted once for all the sums that hold it.
func (l *Library) Model(method methods.Method, task *forecast.Task) Model {
	hasher := store.NewHasher().Methods(method).Table(task.History).Values(task.Seed, task.Measure, task.Standard, task.RatesOnly, task.Interventions, task.Pandemic)
	entry := store.Entry{Kind: store.Part, Hash: hasher.Sum()}
	var model Model
	var err error
	if !store.Load(l.Store, entry, &model) {
		model = Method(method, task)
		err = store.Save(l.Store, entry, &model)
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.used, l.err = append(l.used, entry), cmp.Or(l.err, err)
	return model
}

// Used lists in order the entries that were asked for, with the first failure to store one.
func (l *Library) Used() ([]store.Entry, error) {
	slices.SortFunc(l.used, func(a, b store.Entry) int { return slices.Compare(a.Hash[:], b.Hash[:]) })
	return slices.Compact(l.used), l.err
}
