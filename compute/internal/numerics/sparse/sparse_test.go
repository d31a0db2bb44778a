package sparse

import "testing"

func TestRowsOfOneStoreStayApart(t *testing.T) {
	var store Store
	var rows []Row
	for i := range 50 {
		rows = append(rows, store.NewRow([]float64{float64(i), 0, 2}))
	}
	for i, row := range rows {
		if got, want := row.Dot([]float64{1, 100, 3}), float64(i+6); got != want {
			t.Errorf("row %d gives %v, want %v", i, got, want)
		}
	}
}
