package comparison

import (
	"iter"
	"math"
	"sync"

	"oncocast/internal/series"
)

// shortFloat holds a number from 0.001 to four million to within 0.025%, in the same order
// as the numbers. A large report has tens of millions of errors by age to take medians of.
type shortFloat uint16

const (
	droppedBits = 12
	// leastShort is the bits of 2⁻¹⁰, which with all below it counts as zero.
	leastShort = (127 - 10) << (23 - droppedBits)
)

func shorten(value float32) shortFloat {
	rounded := int((math.Float32bits(value) + 1<<(droppedBits-1)) >> droppedBits)
	return shortFloat(max(0, min(math.MaxUint16, rounded-leastShort)))
}

func (s shortFloat) value() float64 {
	if s == 0 {
		return 0
	}
	return float64(math.Float32frombits((uint32(s) + leastShort) << droppedBits))
}

var byteCounts = sync.Pool{New: func() any { return new([2][256]int) }}

// shortMedian counts by the high byte and then by the low one, so it neither copies nor sorts.
func shortMedian(runs iter.Seq[[]shortFloat]) float64 {
	// The loops over runs make the counts escape, so they are reused.
	counts, _ := byteCounts.Get().(*[2][256]int)
	defer byteCounts.Put(counts)
	byHigh, byLow := &counts[0], &counts[1]
	clear(byHigh[:])
	n := 0
	for run := range runs {
		n += len(run)
		for _, s := range run {
			byHigh[s>>8]++
		}
	}
	if n == 0 {
		return series.Missing()
	}
	at := func(rank int) float64 {
		high, rank := locate(byHigh, rank)
		clear(byLow[:])
		for run := range runs {
			for _, s := range run {
				if s>>8 == high {
					byLow[s&0xff]++
				}
			}
		}
		low, _ := locate(byLow, rank)
		return (high<<8 | low).value()
	}
	return (at((n-1)/2) + at(n/2)) / 2
}

// locate finds the bin that holds a rank, and the rank within that bin.
func locate(counts *[256]int, rank int) (bin shortFloat, within int) {
	for ; rank >= counts[bin]; bin++ {
		rank -= counts[bin]
	}
	return bin, rank
}
