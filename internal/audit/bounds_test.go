package audit

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// form is a weighted sum of atoms.
type form map[atom]float64

func sumOf(atoms []atom) form {
	f := form{}
	for _, a := range atoms {
		f[a]++
	}
	return f
}

// fact is what a published figure says of the atoms.
type fact struct {
	form
	lower, upper float64
	// where says which figure it is.
	where string
}

// secret is a small count.
type secret struct {
	form
	what string
}

// program is the facts and secrets that share some unknown atoms.
type program struct {
	index   map[atom]int
	facts   []fact
	secrets []secret
}

// pinned lists the secrets that the facts leave but one whole number for.
func pinned(t *testing.T, facts []fact, secrets []secret) (found []string) {
	t.Helper()
	// A published count of one atom need not be an unknown.
	known := map[atom]float64{}
	for _, f := range facts {
		for a, weight := range f.form {
			if len(f.form) == 1 && f.upper-f.lower < 1e-5*weight {
				known[a] = math.Round(1e4*(f.lower+f.upper)/2/weight) / 1e4
			}
		}
	}
	for _, p := range programs(facts, secrets, known) {
		found = append(found, p.solve(t, known)...)
	}
	slices.Sort(found)
	return found
}

func programs(facts []fact, secrets []secret, known map[atom]float64) (all []*program) {
	parent := map[atom]atom{}
	var root func(atom) atom
	root = func(a atom) atom {
		if up, has := parent[a]; has && up != a {
			parent[a] = root(up)
			return parent[a]
		}
		return a
	}
	unknowns := func(f form) []atom {
		return slices.DeleteFunc(slices.SortedFunc(maps.Keys(f), compareAtoms), func(a atom) bool { _, isKnown := known[a]; return isKnown })
	}
	join := func(f form) {
		atoms := unknowns(f)
		for _, a := range atoms {
			parent[root(a)] = root(atoms[0])
		}
	}
	for _, f := range facts {
		join(f.form)
	}
	for _, s := range secrets {
		join(s.form)
	}
	byRoot := map[atom]*program{}
	of := func(f form) *program {
		atoms, key := unknowns(f), atom{}
		if len(atoms) > 0 {
			key = root(atoms[0])
		}
		if byRoot[key] == nil {
			byRoot[key] = &program{index: map[atom]int{}}
			all = append(all, byRoot[key])
		}
		p := byRoot[key]
		for _, a := range atoms {
			if _, met := p.index[a]; !met {
				p.index[a] = len(p.index)
			}
		}
		return p
	}
	for _, f := range facts {
		p := of(f.form)
		p.facts = append(p.facts, f)
	}
	for _, s := range secrets {
		p := of(s.form)
		p.secrets = append(p.secrets, s)
	}
	return all
}

// weights splits a form into its unknown and its known part.
func (p *program) weights(f form, known map[atom]float64) (weights []float64, constant float64) {
	weights = make([]float64, len(p.index))
	for _, a := range slices.SortedFunc(maps.Keys(f), compareAtoms) {
		if j, isUnknown := p.index[a]; isUnknown {
			weights[j] = f[a]
		} else {
			constant += f[a] * known[a]
		}
	}
	return weights, constant
}

func (p *program) solve(t *testing.T, known map[atom]float64) (found []string) {
	t.Helper()
	if len(p.secrets) == 0 {
		return nil
	}
	simplex := newTableau(len(p.index))
	for _, f := range p.facts {
		weights, constant := p.weights(f.form, known)
		size := floats.Norm(weights, math.Inf(1))
		if size > 0 && !simplex.constrain(floats.ScaleTo(weights, 1/size, weights), (f.lower-constant)/size, (f.upper-constant)/size) {
			t.Fatalf("no table agrees with %s", f.where)
		}
	}
	const slack = 1e-4
	for _, s := range p.secrets {
		weights, constant := p.weights(s.form, known)
		_, now := simplex.express(weights)
		most := simplex.push(weights, math.Ceil(now-slack)+1)
		least := now
		if math.Floor(most+slack) <= math.Ceil(least-slack) {
			least = simplex.push(weights, math.Floor(most+slack)-1)
		}
		if math.Floor(most+slack) <= math.Ceil(least-slack) {
			found = append(found, fmt.Sprintf("%s lies between %.2f and %.2f", s.what, least+constant, most+constant))
		}
	}
	p.checkSolution(t, simplex, known)
	return found
}

// checkSolution catches a simplex that has drifted, and so would find room where there is none.
func (p *program) checkSolution(t *testing.T, simplex *tableau, known map[atom]float64) {
	t.Helper()
	for _, f := range p.facts {
		weights, constant := p.weights(f.form, known)
		value, slack := constant+floats.Dot(weights, simplex.value[:len(weights)]), 1e-4*(1+floats.Norm(weights, math.Inf(1)))
		if value < f.lower-slack || value > f.upper+slack {
			t.Fatalf("the simplex gives %v for %s", value, f.where)
		}
	}
}
