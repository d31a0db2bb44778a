package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"oncocast/compute"
)

// MethodsPage is the data of methods.html.
type MethodsPage struct {
	// Headlines are the methods that lead some analysis, and Others the rest that were run.
	Headlines, Others []Method
	// References are the Works as plain text.
	References []string
	Works      []Work
	Glossary   []Term
	Datasets   []Dataset
	Downloads  []Link
	// Seeds lists the random seeds, of which there is usually one.
	Seeds    string
	Withheld string
	Citation string
}

// Method describes a method in plain words.
type Method struct{ ID, Name, Summary, Reference string }

// Term is an entry of the glossary.
type Term struct{ ID, Name, Meaning string }

// Usage gathers what the results were made with.
type Usage struct {
	methods       []compute.Method
	seeds         []uint64
	withheldBelow int
}

// Add takes in a result.
func (u *Usage) Add(r *compute.Result) {
	for _, m := range r.Methods {
		if !slices.ContainsFunc(u.methods, func(seen compute.Method) bool { return seen.ID == m.Method.ID }) {
			u.methods = append(u.methods, m.Method)
		}
	}
	if !slices.Contains(u.seeds, r.Seed) {
		u.seeds = append(u.seeds, r.Seed)
	}
	u.withheldBelow = max(u.withheldBelow, r.WithheldBelow)
}

// About describes the methods and data of a report.
func (l Language) About(report Report, usage Usage, digests []*Digest, downloads []Link) MethodsPage {
	page := MethodsPage{Glossary: l.glossary(), Downloads: downloads, Withheld: l.withheldBelow(usage.withheldBelow), Citation: l.citation(report)}
	for _, m := range usage.methods {
		method := Method{m.ID, l.methodName(m.ID, m.Name), l.methodSummary(m), l.methodSource(m)}
		if slices.ContainsFunc(digests, func(d *Digest) bool { return d.headline == m.ID }) {
			page.Headlines = append(page.Headlines, method)
		} else {
			page.Others = append(page.Others, method)
		}
	}
	for _, d := range digests {
		if !slices.ContainsFunc(page.Datasets, func(seen Dataset) bool { return seen.Name == d.Dataset.Name }) {
			page.Datasets = append(page.Datasets, d.Dataset)
		}
	}
	seeds := make([]string, len(usage.seeds))
	for i, seed := range usage.seeds {
		seeds[i] = strconv.FormatUint(seed, 10)
	}
	page.Seeds, page.Works = l.List(seeds), l.works(usage.methods)
	for _, work := range page.Works {
		page.References = append(page.References, work.String())
	}
	return page
}

func (l Language) glossary() []Term {
	var terms []Term
	for key, name := range l.Section("glossary") {
		if id, ok := strings.CutSuffix(key, ".name"); ok {
			terms = append(terms, Term{strings.ReplaceAll(id, "_", "-"), name, l.Text("glossary." + id + ".meaning")})
		}
	}
	slices.SortFunc(terms, func(a, b Term) int {
		return cmp.Or(strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), strings.Compare(a.ID, b.ID))
	})
	return terms
}

func (l Language) citation(r Report) string {
	parts := nonEmpty(r.Publisher, r.Title, r.Edition, r.Date, l.Text("frame.built", "version", r.Version))
	for i, part := range parts {
		parts[i] = strings.TrimSuffix(part, ".") + "."
	}
	return strings.Join(nonEmpty(append(parts, r.BaseURL)...), " ")
}

// Download describes a file under data/ by its ID.
func (l Language) Download(id, path string, bytes int64) Link {
	size := l.Text("size.kilobytes", "size", l.Fixed(max(1, float64(bytes)/1e3), 0))
	if bytes >= 1e6 {
		size = l.Text("size.megabytes", "size", l.Fixed(float64(bytes)/1e6, 1))
	}
	return Link{Text: l.Or("download."+id, id), Detail: joinKnown(path[strings.LastIndex(path, "/")+1:], size), Path: path}
}
