package datasets

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/testenv"
)

func TestCalendarYearsAreNeverShownAsFiscal(t *testing.T) {
	dir := testenv.WriteFiles(t, map[string]string{
		"fiscal.csv":   "year,age,cases\n2010/11,0+,5\n2011/12,0+,6\n",
		"calendar.csv": "year,age,cases\n2012,0+,7\n",
		"people.csv":   "year,age,population\n2010,0+,900\n2011,0+,910\n2012,0+,920\n",
	})
	source := Source{Files: files(filepath.Join(dir, "fiscal.csv")), PopulationFiles: files(filepath.Join(dir, "people.csv"))}
	var problems problem.List
	data := Read(source, &problems)
	taken := data.Readings(0)[1].Taken
	if data.FiscalYear() != "2010/11" || problems.String() != "" || !slices.Contains(taken, "a fiscal year such as 2010/11 takes the population of its first calendar year") {
		t.Error(data.FiscalYear(), taken, &problems)
	}
	source.Files = append(source.Files, filepath.Join(dir, "calendar.csv"))
	if label := Read(source, &problems).FiscalYear(); label != "" || !strings.Contains(problems.String(), "fiscal.csv: warning: this file has fiscal years") {
		t.Error(label, &problems)
	}
}
