package build

import (
	"path/filepath"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/testenv"
)

func TestAGroupIsIdleOnlyIfNoAnalysisNamesOrFollowsIt(t *testing.T) {
	const data = "country,site,year,age,cases,population\n" +
		"Hill,Lung,2000,0+,10,1000\nDale,Lung,2000,0+,20,1000\nMoor,Lung,2000,0+,30,1000\n"
	const idle = `no analysis names the group "G"`
	for _, c := range []struct{ groups, analysis, want string }{
		{"countries: {G: [Hill, Dale]}", "country: Hill", ""},
		{"countries: {G: [Hill, Dale]}", "country: all", ""},
		{"countries: {G: [Hill, Dale]}", "country: G, methods: last-rates", ""},
		{"countries: {G: [Hill, Dale]}", "country: Moor", idle},
		{"countries: {G: [Hill, Dale]}", "country: Hill, methods: last-rates", idle},
		{"countries: {G: [Hill, Dale, Mor]}", "country: Hill", `without this member: unknown country "Mor"; did you mean "Moor"?`},
		{"sites: {G: [Lung]}", "site: Lung", idle},
	} {
		dir := testenv.WriteFiles(t, map[string]string{
			"d.csv":     data,
			"site.yaml": "datasets: {d: {file: d.csv}}\ngroups: {" + c.groups + "}\nanalyses: [{dataset: d, " + c.analysis + "}]",
		})
		var problems problem.List
		NewPlan(filepath.Join(dir, "site.yaml"), "test", &problems)
		if got := problems.String(); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%+v gave %q", c, got)
		}
	}
}
