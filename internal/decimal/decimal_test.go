package decimal

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestAppendAgreesWithFmt(t *testing.T) {
	check := func(units uint64, decimals int) {
		t.Helper()
		digits := fmt.Sprintf("%0*d", decimals+1, units)
		point := len(digits) - decimals
		want := strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
		if got := string(Append([]byte("x"), units, decimals)); got != "x"+want {
			t.Fatalf("%d with %d decimals is %s, want x%s", units, decimals, got, want)
		}
		if units < 1e9 || units >= 1e10 || decimals == 0 {
			return
		}
		if got := string(AppendTen([]byte("x"), units, 10-decimals)); got != "x"+want {
			t.Fatalf("the ten digits %d with %d decimals are %s, want x%s", units, decimals, got, want)
		}
	}
	for units := range uint64(10000) {
		check(units*10001, int(units%width))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 50000 {
		length := random.IntN(width + 1)
		units := random.Uint64N(uint64(math.Pow10(length))) * uint64(math.Pow10(random.IntN(width+1-length)))
		check(units, random.IntN(width))
	}
	check(tooLarge-1, 15)
	check(5*tooLarge, 2)
}
