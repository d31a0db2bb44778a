package comparison

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/series"
)

// friedman takes a row of errors for each block, with a column for each of
// compared, which are indices among all the methods. Ties share their rank.
func friedman(blocks [][]float64, compared []int, methods int) Friedman {
	f := Friedman{
		Blocks: len(blocks), DF: len(compared) - 1, ChiSquared: series.Missing(), P: series.Missing(),
		MeanRanks: slices.Repeat([]float64{series.Missing()}, methods),
	}
	// Ranks are kept as distances from the middle one.
	sums, squares := make([]float64, len(compared)), 0.0
	for _, row := range blocks {
		for column, value := range row {
			rank := 0.0
			for _, other := range row {
				rank += float64(cmp.Compare(value, other)) / 2
			}
			sums[column] += rank
			squares += rank * rank
		}
	}
	between := 0.0
	for column, sum := range sums {
		f.MeanRanks[compared[column]] = float64(len(compared)+1)/2 + sum/float64(len(blocks))
		between += sum * sum
	}
	if len(blocks) < 2 || len(compared) < 2 {
		return f
	}
	f.ChiSquared, f.P = 0, 1
	if between > 0 {
		f.ChiSquared = float64(f.DF) * between / squares
		f.P = distuv.ChiSquared{K: float64(f.DF)}.Survival(f.ChiSquared)
	}
	for a := range compared {
		for b := a + 1; b < len(compared); b++ {
			pair := comparePair(blocks, a, b)
			pair.A, pair.B = compared[a], compared[b]
			f.Pairs = append(f.Pairs, pair)
		}
	}
	adjustByHolm(f.Pairs)
	return f
}

// comparePair uses that Friedman's statistic for two methods is (wins − losses)² / (wins + losses).
func comparePair(blocks [][]float64, a, b int) Pair {
	pair := Pair{P: 1}
	for _, row := range blocks {
		if row[a] < row[b] {
			pair.Wins++
		} else if row[a] > row[b] {
			pair.Losses++
		}
	}
	if lead := math.Abs(float64(pair.Wins - pair.Losses)); lead > 0 {
		pair.P = math.Erfc(lead / math.Sqrt(2*float64(pair.Wins+pair.Losses)))
	}
	return pair
}

func adjustByHolm(pairs []Pair) {
	ascending := make([]*Pair, len(pairs))
	for i := range pairs {
		ascending[i] = &pairs[i]
	}
	slices.SortFunc(ascending, func(a, b *Pair) int { return cmp.Compare(a.P, b.P) })
	highest := 0.0
	for i, pair := range ascending {
		highest = max(highest, min(1, float64(len(pairs)-i)*pair.P))
		pair.AdjustedP = highest
	}
}
