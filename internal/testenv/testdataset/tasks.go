package testdataset

import (
	"maps"
	"math"
	"slices"
	"sync"
	"testing"

	"oncocast/datasets"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// Task is a series to be projected from an origin. See docs/accuracy.md.
type Task struct {
	series.Series
	Origin, Horizon int
	// Side names the tasks that are held out together, as they share people.
	Side Side
	// FromR has the yearly totals of R's nordpred, for the ten-year benchmark alone.
	FromR []float64
}

// Side is a part of the tasks. The first three are in the order of testenv.Panels.
type Side int

// The sides.
const (
	Nordic Side = iota
	CI5plus
	Japan
	Europe
	OtherDeaths
	Sides
)

// Past is the table up to the origin.
func (t Task) Past() series.Table {
	return t.Observed.Where(func(p series.Period) bool { return p.To <= t.Origin })
}

// Later is the table of the years that are scored.
func (t Task) Later() series.Table {
	return t.Observed.Where(series.Period{From: t.Origin + 1, To: t.Origin + t.Horizon}.Contains)
}

var panels sync.Map

// Panel reads one of testenv.Panels, once. The series must not be changed.
func Panel(t testing.TB, name string) map[series.Key]series.Series {
	t.Helper()
	if _, known := panels.Load(name); !known {
		panels.Store(name, Read(t, testenv.Shared(t, "data/panels/"+name+".csv")))
	}
	all, _ := panels.Load(name)
	return all.(map[series.Key]series.Series)
}

// sideOf keeps the Nordic countries with the total that holds them.
func sideOf(key series.Key, usual Side) Side {
	if slices.Contains([]string{"Denmark", "Iceland", "Norway"}, key.Country) {
		return Nordic
	}
	return usual
}

// TenYears lists the tasks of a panel for which R's projections are known.
func TenYears(t testing.TB, panel string) (tasks []Task) {
	t.Helper()
	side := Side(slices.Index(testenv.Panels, panel))
	for _, task := range testenv.BenchmarkTasks(t, panel) {
		tasks = append(tasks, Task{Panel(t, panel)[task.Key], task.Origin, 10, sideOf(task.Key, side), task.FromR})
	}
	return tasks
}

// TwentyYears lists the tasks of a panel that have 20 years on either side of the origin.
func TwentyYears(t testing.TB, panel string) []Task {
	t.Helper()
	return everyFifthYear(Panel(t, panel), 20, 20, Side(slices.Index(testenv.Panels, panel)))
}

// OtherRegistries lists ten-year tasks of the European registries of CI5plus that are not in its panel.
func OtherRegistries(t testing.TB) []Task {
	t.Helper()
	var source datasets.Source
	for _, name := range []string{"Europe_Cases.csv", "Europe_Pops.csv", "Europe.csv", "cancer_summary.csv"} {
		source.Files = append(source.Files, testenv.Shared(t, "data/formats/ci5plus/"+name))
	}
	all := read(t, source)
	inPanel := []string{"Belarus", "Czech Republic", "Denmark", "Estonia", "Norway", "Slovakia", "UK Scotland"}
	maps.DeleteFunc(all, func(key series.Key, _ series.Series) bool { return slices.Contains(inPanel, key.Country) })
	return everyFifthYear(all, 10, 10, Europe)
}

// DeathsElsewhere names the countries that Deaths knows.
var DeathsElsewhere = []string{"Australia", "Scotland", "USA"}

// Deaths lists ten-year tasks of a country's deaths.
func Deaths(t testing.TB, country string) []Task {
	t.Helper()
	source := datasets.Source{Measure: series.Mortality}
	switch country {
	case "Australia":
		source.Files = []string{testenv.Shared(t, "data/formats/aihw/acimcombinedcounts.csv")}
		source.PopulationFiles = []string{testenv.Shared(t, "data/formats/aihw/pop_hist.csv")}
	case "Scotland":
		source.Files = []string{testenv.Shared(t, "data/formats/scotland/opendata_mort9217_scotland.csv")}
	default:
		source.Files = []string{testenv.Shared(t, "data/replication/usa-japan-lung.csv")}
	}
	all := read(t, source)
	maps.DeleteFunc(all, func(key series.Key, _ series.Series) bool { return key.Country == "Japan" })
	return everyFifthYear(all, 10, 10, OtherDeaths)
}

// everyFifthYear goes back from the last origin that leaves room for the horizon. It takes series of one sex with 50 cases a year.
func everyFifthYear(all map[series.Key]series.Series, leastHistory, horizon int, side Side) (tasks []Task) {
	for _, key := range slices.SortedFunc(maps.Keys(all), series.Key.Compare) {
		years := all[key].Observed.YearRange()
		for origin := years.To - horizon; key.Sex != "both" && origin >= years.From; origin -= 5 {
			task := Task{Series: all[key], Origin: origin, Horizon: horizon, Side: sideOf(key, side)}
			lately := task.Observed.Where(series.Period{From: origin - 4, To: origin}.Contains)
			complete := task.Later().Years() == horizon && !math.IsNaN(cases(task.Later()))
			if complete && task.Past().Years() >= leastHistory && cases(lately) >= 5*50 {
				tasks = append(tasks, task)
			}
		}
	}
	return tasks
}

func cases(table series.Table) (sum float64) {
	for _, row := range table.Cases {
		for _, count := range row {
			sum += count
		}
	}
	return sum
}
