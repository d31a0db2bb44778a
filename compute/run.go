package compute

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"sync"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/stages/describe"
	"oncocast/compute/internal/stages/describe/effects"
	"oncocast/compute/internal/stages/fit"
	"oncocast/compute/internal/stages/result"
	"oncocast/compute/internal/stages/store"
)

// past is the figures that depend on the series' own history alone. They are stored with its models.
type past struct {
	// Backtests are by method and origin, for the methods that do not add up.
	Backtests [][]Fit
	Joinpoint JoinpointTrend
	Effects   []Diagnostic
}

// Receipt describes a result that is in a store.
type Receipt struct {
	// Warnings are of fits that failed, and doubtful ones of the headline method.
	Warnings []string
	// Remark is a routine caution on the headline's projection, or empty.
	Remark string
	// Entries are all that the result was made from.
	Entries []Entry
}

// Run fits every method to the whole history and at each backtest origin. The
// result depends on the series, its parts and groups, and the settings alone.
// An analysis that did not come from Prepare gives a result without methods.
func (a *Analysis) Run() *Result {
	if a == nil || a.MethodCount() == 0 {
		return &Result{Headline: -1, PassedOver: -1}
	}
	r, _, _ := a.run(nil) // only a store can fail
	return r
}

// IsFitted reports whether a store has the models of the series, so that at most projecting is left to do.
func (a *Analysis) IsFitted(s Store) bool { return store.Load(s, a.fitsEntry()) }

// Receipt is that of the figures in a store. With IsFitted, it says that the store has the whole result.
func (a *Analysis) Receipt(s Store) (receipt Receipt, found bool) {
	found = store.Load(s, a.figuresEntry(), &receipt)
	return receipt, found
}

// Update makes sure that a store has the result. It does only the work of which the store has nothing.
func (a *Analysis) Update(s Store) (Receipt, error) {
	if receipt, found := a.Receipt(s); found && a.IsFitted(s) {
		return receipt, nil
	}
	_, receipt, err := a.run(s)
	return receipt, err
}

// Forget frees what projecting has kept for the other members of the series' groups. Call it once they are all in a store.
func (a *Analysis) Forget() { a.sum.Forget() }

// Load is Run with the help of a store, which it brings up to date.
func (a *Analysis) Load(s Store) (*Result, error) {
	var known past
	r := new(Result)
	if store.Load(s, a.fitsEntry(), &known) && store.Load(s, a.figuresEntry(), new(Receipt), (*result.Plain)(r)) {
		known.addTo(r)
		r.Rescore()
		return r, nil
	}
	r, _, err := a.run(s)
	return r, err
}

func (a *Analysis) run(s Store) (*Result, Receipt, error) {
	var known past
	var models []fit.Model
	var group sync.WaitGroup
	var addedBacktests [][]Fit
	direct, added := a.methodsThatAddUp(false), a.methodsThatAddUp(true)
	library := &fit.Library{Store: s}
	fitted := store.Load(s, a.fitsEntry(), &known, &models)
	group.Go(func() { addedBacktests = a.backtests(added, library) })
	if !fitted {
		group.Go(func() { known = a.past(direct, library) })
		models = a.fitLatest(library)
	}
	r := a.Outline()
	r.Tested, r.Trends = a.tested(), describe.Trends(r.Observed)
	a.addProjections(r, models, library)
	group.Wait()
	setBacktests(r, true, addedBacktests)
	known.addTo(r)
	r.Rescore()

	entries, err := library.Used()
	receipt := Receipt{Warnings: warnings(r), Remark: remark(r), Entries: append(entries, a.fitsEntry(), a.figuresEntry())}
	if !fitted {
		err = cmp.Or(err, store.Save(s, a.fitsEntry(), &known, &models))
	}
	figures := *r
	figures.Methods = slices.Clone(r.Methods)
	for i := range figures.Methods {
		figures.Methods[i].Accuracy = nil // scoring again is as quick as reading it
	}
	past{Backtests: make([][]Fit, len(direct))}.addTo(&figures)
	return r, receipt, cmp.Or(err, store.Save(s, a.figuresEntry(), &receipt, (*result.Plain)(&figures)))
}

func (a *Analysis) methodsThatAddUp(addUp bool) []Method {
	return slices.DeleteFunc(slices.Clone(a.settings.Methods), func(m Method) bool { return methods.Traits(m).AddsUp != addUp })
}

// fitLatest has a model for each method. Those of the methods that add up are left to the library.
func (a *Analysis) fitLatest(library *fit.Library) []fit.Model {
	models := make([]fit.Model, len(a.settings.Methods))
	task, _ := a.history().Task(fit.Latest) // Prepare has seen that a year is left
	task.Origins = &library.Origins
	for i, method := range a.settings.Methods {
		if !methods.Traits(method).AddsUp {
			models[i] = fit.Method(method, task)
		}
	}
	return models
}

func (a *Analysis) past(direct []Method, library *fit.Library) past {
	return past{
		Backtests: a.backtests(direct, library),
		Joinpoint: a.observed.Joinpoint(a.settings.Trend.options(), a.settings.Seed),
		Effects:   effects.Describe(a.history().Table, a.observed.RatesOnly),
	}
}

func (p past) addTo(r *Result) {
	r.Joinpoint, r.Effects = p.Joinpoint, p.Effects
	setBacktests(r, false, p.Backtests)
}

func setBacktests(r *Result, addUp bool, backtests [][]Fit) {
	for i, m := range r.Methods {
		if methods.Traits(m.Method).AddsUp == addUp {
			r.Methods[i].Backtests, backtests = backtests[0], backtests[1:]
		}
	}
}

// hashFits leaves out the future population and the questions, so that changing them refits nothing.
func (a *Analysis) hashFits() Entry {
	s := a.settings
	hasher := a.history().HashInto(store.NewHasher()).Table(a.observed.Table).Methods(s.Methods...)
	return Entry{Kind: store.Fits, Hash: hasher.Values(s.Headline, a.backtestOrigins(), a.backtestHorizon(), s.Trend.options()).Sum()}
}

// Fingerprint is a hash of all that Run depends on, apart from the program itself:
// the series, its parts and groups, the settings, scenarios and goals, and the seed.
func (a *Analysis) Fingerprint() [sha256.Size]byte {
	s := a.settings
	return a.sum.HashInto(a.hashWhatIf(store.NewHasher())).
		Values(a.fitsEntry(), a.periods, s.TargetYears, s.Baseline, s.AgeGroups, a.revisions, a.steps, a.observed.Filled, a.onlySex).Sum()
}

func warnings(r *Result) (all []string) {
	warn := func(format string, args ...any) {
		all = append(all, fmt.Sprintf("%v: %s", r.Key, fmt.Sprintf(format, args...)))
	}
	for i, m := range r.Methods {
		for _, fit := range slices.Concat(m.Backtests, []Fit{m.Projection}) {
			if fit.Status == Failed {
				warn("%s failed with data to %d: %s", m.Method.ID, fit.Origin, fit.Detail)
			} else if fit.Caution != "" && i == r.Headline && !fit.CautionNote.IsRoutine() {
				warn("%s with data to %d: %s", m.Method.ID, fit.Origin, fit.Caution)
			}
		}
	}
	if r.Headline < 0 {
		first := r.Methods[0]
		warn("no method gave a projection (%s: %s)", first.Method.ID, first.Projection.Detail)
	}
	return all
}

func remark(r *Result) string {
	if r.Headline < 0 || !r.Methods[r.Headline].Projection.CautionNote.IsRoutine() {
		return ""
	}
	return fmt.Sprintf("%v: %s", r.Key, r.Methods[r.Headline].Projection.Caution)
}
