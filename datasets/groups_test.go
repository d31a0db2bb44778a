package datasets

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"oncocast/internal/series"
)

const keyed = "country,site,sex,year,age,cases,population; "

func TestACountrysMissingYearsAreFilledFromItsNearest(t *testing.T) {
	c := sample{
		table: keyed + "A,L,male,2000,0+,1,1000; A,L,male,2001,0+,2,1001; A,L,male,2002,0+,3,1002; A,L,male,2003,0+,4,1003; A,L,male,2004,0+,5,1004; " +
			"B,L,male,2001,0-49,4,60; B,L,male,2001,50+,6,40; B,L,male,2003,0-49,12,66; B,L,male,2003,50+,8,44; " +
			"A,L,male,2006,0+,,1006; B,L,male,2005,0-49,,70; B,L,male,2005,50+,,50; B,L,male,2007,0-49,,80; B,L,male,2007,50+,,60; C,Other,male,2000,0+,1,10",
		source: Source{CountryGroups: map[string][]string{"EU": {"A", "B", "C"}}},
		key:    series.Key{Country: "EU", Site: "L", Sex: "male"},
	}
	got := c.check(t, series.Grid{{11}, {12}, {13}, {24}, {25}}, series.Grid{{1100}, {1101}, {1102}, {1113}, {1114}}, "B has no data for 2000, 2002, 2004, which is filled from its nearest year")
	if want := []series.Borrowing{{Period: series.Period{From: 2000, To: 2000}, KnownIn: 2001}}; !slices.Equal(got.Borrowings, want) {
		t.Errorf("the borrowings are %v", got.Borrowings)
	}
	if !cmp.Equal(got.Future.Population, series.Grid{{1005 + 120}, {1006 + 130}}) || len(got.Parts) != 2 {
		t.Error(got.Future, got.Parts)
	}
	for _, want := range []string{"the sum leaves out what has no such series: C", "the sum has a single age group"} {
		if _, text := c.part(t); !strings.Contains(text, "warning: EU, L, male: "+want) {
			t.Error(text)
		}
	}
}

func TestSitesShareAPopulationAndSexesAddTheirs(t *testing.T) {
	c := sample{
		table: keyed + "A,Colon,male,2000,0+,1,100; A,Rectum,male,2000,0+,2,100; A,Prostate,male,2000,0+,4,100; A,Colon,female,2000,0+,8,110; A,Rectum,female,2000,0+,16,110; " +
			"A,Colon,male,2001,0+,1,101",
		source: Source{SiteGroups: map[string][]string{"Three": {"Colon", "Rectum", "Prostate"}}},
		key:    series.Key{Country: "A", Site: "Three", Sex: "male"},
	}
	c.check(t, series.Grid{{7}}, series.Grid{{100}}, "not every member of the sum has data for 2001")
	c.key.Sex = "female"
	if _, text := c.part(t); text != "Three is the sum of: Colon; Rectum" {
		t.Error(text)
	}
	c.key.Sex = "both"
	c.check(t, series.Grid{{31}}, series.Grid{{210}}, "")
	c.key.Site = "Rectum"
	c.check(t, series.Grid{{18}}, series.Grid{{210}}, "")
	c.table += "; A,Rectum,both,2000,0+,19,210"
	c.check(t, series.Grid{{19}}, series.Grid{{210}}, "")
}

func TestASumIsMissingWhereAMemberIs(t *testing.T) {
	sample{table: "sex,year,age,cases,population; male,2000,0-49,,10; male,2000,50+,1,10; female,2000,0-49,2,10; female,2000,50+,4,10", key: series.Key{Sex: "both"}}.
		check(t, series.Grid{{missing, 5}}, series.Grid{{20, 20}}, "male: counts are missing in 2000")
}

func TestWhatCannotBeSummedSaysWhy(t *testing.T) {
	for second, want := range map[string]string{
		"A,B,male,2000,0+,1,200":      "A, A, male and A, B, male have different populations in 2000",
		"A,B,male,2000,0-84,1,100":    "A, B, male has only ages 0-84",
		"A,B,male,2000-2004,0+,1,500": "its members have different periods",
		"A,B,male,2001,0+,1,100":      "its members have no year in common",
	} {
		sample{
			table: keyed + "A,A,male,2000,0+,1,100; " + second, key: series.Key{Country: "A", Site: "Sum", Sex: "male"},
			source: Source{SiteGroups: map[string][]string{"Sum": {"A", "B"}}},
		}.fails(t, want)
	}
}
