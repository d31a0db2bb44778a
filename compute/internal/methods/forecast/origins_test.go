package forecast

import "testing"

func TestOriginsShareOnlyTheWorkOfTheSameInputs(t *testing.T) {
	var memo OriginsMemo
	calls := 0
	for i, c := range []struct {
		name   string
		inputs [][]float64
		want   int
	}{
		{"a", [][]float64{{1, 2}, {3}}, 1},
		{"a", [][]float64{{1, 2}, {3}}, 1},
		{"b", [][]float64{{1, 2}, {3}}, 2},
		{"a", [][]float64{{1}, {2, 3}}, 3},
		{"a", [][]float64{{1, 2}, {3 + 1e-15}}, 4},
		{"a", [][]float64{{1, 2}, {3}}, 1},
	} {
		got, _ := SharedByOrigins(&memo, c.name, c.inputs, func() (int, error) {
			calls++
			return calls, nil
		})
		if got != c.want {
			t.Errorf("call %d got the work of number %d, want %d", i, got, c.want)
		}
	}
}
