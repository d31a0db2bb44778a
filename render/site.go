// Package render turns results into the pages and tables of a report. It does no statistics.
package render

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/release"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/theme"
	"oncocast/render/internal/view"
	"oncocast/render/internal/words"
)

// Report is what is known of a report before anything is fitted.
type Report struct {
	Presentation Presentation
	// Version is that of Oncocast.
	Version string
	// ThemeDir is a folder whose files replace those of the default theme. It need not exist.
	ThemeDir    string
	Maps        Maps
	Pages       []Page
	Publication Publication
	// Scenarios and the names of Goals are all that the analyses were given, in the order in which to show them.
	Scenarios []compute.Scenario
	Goals     []string
	Document  Document
	// Incomplete says that errors elsewhere left pages out, so narratives may name ones that are not here.
	Incomplete bool
}

// Presentation is how the pages present themselves. All of it may be empty.
type Presentation struct {
	Title, Subtitle   string
	Edition, Date     string
	Publisher, Footer string
	// Language is a BCP 47 tag.
	Language string
	// Logo is the path of an image.
	Logo string
	// Accent is a colour written #rrggbb.
	Accent string
	// Without a DecimalSeparator, numbers are written as in English.
	ThousandsSeparator, DecimalSeparator string
	// BaseURL is where the report will be published. It ends in a slash.
	BaseURL string
}

// Page is the page of one series.
type Page struct {
	series.Key
	Dataset Dataset
	// Notes say what is unusual about the series' data. They are printed as they are.
	Notes []string
	// DataNotes follow them, in the report's words and without small counts.
	DataNotes []note.Note
	// ShortEnd is the last period that is fitted, if its count looks incomplete.
	ShortEnd series.Period
	// Analysis is nil if errors kept it from being prepared.
	Analysis *compute.Analysis
	// Parts are the series of the data set that this one is a sum of, and theirs in turn.
	Parts []series.Key
	// Leaves are the series that are no sums and add up to this one. They may be left out for a series that is no sum.
	Leaves []series.Key
	// Makeup is for the withholding of small counts. It may be left out.
	Makeup compute.GateMakeup
	// HeadlineOnly publishes the scores of the other methods, but not their figures.
	HeadlineOnly bool
}

type (
	// Dataset describes where series came from.
	Dataset = view.Dataset
	// File is an input with its SHA-256 hash.
	File = view.File
)

// Site is a report with its theme and narratives in place.
type Site struct {
	report  Report
	paths   []string // one for each of report.Pages
	groups  []group
	theme   *theme.Theme
	numbers format.Numbers
	words   words.Words
	release *release.Release
	// geographies are by site. One without maps has none.
	geographies map[string]*view.Geography
	// calendar is that of the data sets, if they all have the same.
	calendar format.Calendar
	content
	outline outline
}

// NewSite reads the theme and the narratives in contentDir, and reports what is wrong with them.
func NewSite(report Report, contentDir string, problems *problem.List) *Site {
	look := report.Presentation
	s := &Site{
		report: report, paths: analysisPaths(report.Pages), groups: groupPages(report.Pages, look.Language),
		numbers: format.English,
	}
	if look.DecimalSeparator != "" {
		s.numbers = format.Numbers{Thousands: look.ThousandsSeparator, Decimal: look.DecimalSeparator}
	}
	s.theme = theme.Load(report.ThemeDir, theme.Language{Tag: look.Language, Numbers: s.numbers, OptionalWords: view.OptionalWords()}, problems)
	s.words = s.theme.Words
	s.report.Presentation.Title = cmp.Or(look.Title, s.words.Text("frame.title"))
	s.geographies = placeSites(report, s.groups, problems)
	s.calendar = sharedCalendar(report.Pages)
	s.release = newRelease(report, problems)
	s.loadContent(contentDir, problems)
	s.outlineDocument(problems)
	s.theme.Check(s.templateUses(), problems)
	s.checkPresentation(filepath.Dir(contentDir), problems)
	return s
}

func sharedCalendar(pages []Page) (shared format.Calendar) {
	for i, page := range pages {
		own := format.CalendarOf(page.Dataset.FiscalYear)
		if i > 0 && own != shared {
			return format.Calendar{}
		}
		shared = own
	}
	return shared
}

func (s *Site) language() view.Language {
	return view.Language{Words: s.words, Numbers: s.numbers, Calendar: s.calendar}
}

func (s *Site) reportView() view.Report {
	const ownPreview = "assets/preview.png"
	p := s.report.Presentation
	r := view.Report{
		Title: p.Title, Subtitle: p.Subtitle, Edition: p.Edition, Date: s.language().Date(p.Date), Publisher: p.Publisher, Footer: p.Footer,
		Language: p.Language, Version: s.report.Version, BaseURL: p.BaseURL,
	}
	if r.Language == "" {
		r.Language = "en"
	}
	if r.Edition != "" && strings.Trim(r.Edition, "0123456789./-") == "" {
		r.Edition = s.words.Text("frame.edition", "edition", r.Edition)
	}
	if p.Logo != "" {
		r.Logo = "assets/logo" + strings.ToLower(filepath.Ext(p.Logo))
	}
	// Link previews cannot show SVG.
	if s.theme.Has(ownPreview) {
		r.Preview = ownPreview
	} else if !strings.HasSuffix(r.Logo, ".svg") {
		r.Preview = r.Logo
	}
	return r
}

func (s *Site) subjects() []view.Subject {
	type identity struct {
		series.Key
		measure series.Measure
	}
	uses := map[identity]int{}
	for _, p := range s.report.Pages {
		uses[identity{p.Key, p.Dataset.Measure}]++
	}
	subjects := make([]view.Subject, len(s.report.Pages))
	for i, p := range s.report.Pages {
		subjects[i] = view.Subject{
			Key: p.Key, Leaves: p.Leaves, Dataset: p.Dataset, Notes: slices.Concat(p.Notes, s.language().Worded(s.release.Notes(p.DataNotes))),
			ShortEnd: p.ShortEnd, Path: s.paths[i], ByAgePath: s.byAgePath(i), Shared: uses[identity{p.Key, p.Dataset.Measure}] > 1,
			Guarded: s.report.Publication.SuppressBelow > 0,
		}
		subjects[i].AsksWhatIf = s.asksWhatIf()
	}
	for _, g := range s.groups {
		for _, page := range g.Pages {
			if g.Kind == siteGroup {
				subjects[page].SitePath = g.Path
			} else {
				subjects[page].CountryPath = g.Path
			}
		}
	}
	return subjects
}
