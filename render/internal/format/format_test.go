package format

import (
	"math"
	"testing"
)

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{
		{Count(1234567), "1,234,567"}, {Count(2.25), "2.3"}, {Count(3), "3"}, {Count(math.NaN()), Unknown},
		{ProjectedCount(12345.6), "12,300"}, {ProjectedCount(57.5), "58"}, {ProjectedCount(math.NaN()), Unknown},
		{Rate(1234.5), "1,235"}, {Rate(99.96), "100"}, {Rate(12.34), "12.3"}, {Rate(1), "1.00"}, {Rate(0.0123), "0.012"}, {Rate(0), "0"},
		{Change(-1.26), "−1.3%"}, {Change(2), "+2.0%"}, {Change(-0.01), "0.0%"}, {Percent(0.0567, 1), "5.7%"},
		{List([]string{"a", "b", "c"}), "a, b and c"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
