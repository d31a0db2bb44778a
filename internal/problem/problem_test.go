package problem

import "testing"

func TestUnknownOffersTheNearestName(t *testing.T) {
	sites := []string{"Lung", "Myeloma", "Melanoma of skin"}
	for name, want := range map[string]string{
		"lung":     `unknown site "lung"; did you mean "Lung"?`,
		"Lugn":     `unknown site "Lugn"; did you mean "Lung"?`,
		"Melanoma": `unknown site "Melanoma"; did you mean "Melanoma of skin"?`,
		"Tongue":   `unknown site "Tongue"; the nearest is "Lung", of: Lung, Myeloma, Melanoma of skin`,
	} {
		if got := Unknown("site", name, sites); got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func TestListHoldsEachProblemOnce(t *testing.T) {
	var list List
	for range 2 {
		list.Errorf(Position{"site.yaml", 3, 5}, "wrong")
		list.Warnf(Position{File: "data.csv"}, "odd")
	}
	if want := "site.yaml:3:5: error: wrong\ndata.csv: warning: odd\n"; list.String() != want {
		t.Errorf("got %q", list.String())
	}
}
