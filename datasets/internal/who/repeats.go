package who

import (
	"math"

	"oncocast/internal/problem"
)

// rowMark is enough of a row to tell its repeat from a conflict. There may be millions.
type rowMark struct {
	checksum   uint32
	file, line int32
}

// isNew passes over a row that two files repeat, and reports one on which they differ.
func (d *deaths) isNew(r *annualReturn, c *cause, numbers *byAge, at problem.Position) bool {
	mark := rowMark{checksum(numbers), int32(len(d.files) - 1), int32(at.Line)}
	earlier, repeated := r.seen[uint32(c.id)]
	switch {
	case r.seen == nil:
		r.seen, r.sums = map[uint32]rowMark{uint32(c.id): mark}, map[int]*sum{}
	case !repeated:
		r.seen[uint32(c.id)] = mark
	case earlier.checksum != mark.checksum:
		d.out.Problems.Errorf(at, "%v, %d: cause %s has other numbers at %v; list only the newer file",
			r.key(""), r.year, c.code, problem.Position{File: d.files[earlier.file], Line: int(earlier.line)})
	}
	return !repeated
}

// checksum is FNV-1a, 16 bits at a time.
func checksum(b *byAge) uint32 {
	const offset, prime = 2166136261, 16777619
	hash := uint32(offset)
	mix := func(value float64) {
		for bits := math.Float64bits(value); bits != 0; bits <<= 16 {
			hash = (hash ^ uint32(bits>>48)) * prime
		}
		hash *= prime
	}
	for _, value := range b.values {
		mix(value)
	}
	mix(b.unknown)
	return hash
}
