package result

import (
	"encoding/binary"
	"errors"
	"math"

	"oncocast/compute/internal/stages/score"
)

// Predictions are most of a stored result, and gob is slow over their many small structs.
// So each is packed as its period, the lengths of its lists and then its numbers.

// The sizes in bytes of the parts of a packed prediction.
const (
	numberSize  = 8
	headSize    = 5 * numberSize
	totalsSize  = (3*5 + 2 + 3*3) * numberSize
	rangeSize   = 5 * numberSize
	ageMarkSize = 4 + 4 + 1
)

var (
	packing    = binary.LittleEndian
	errPacking = errors.New("a prediction is not as long as its lists")
)

func packedSize(ranges, personYears, ageMarks int) int {
	return headSize + totalsSize + ranges*rangeSize + personYears*numberSize + ageMarks*ageMarkSize
}

// eachNumber visits the figures in the order in which they are packed.
func (p *Prediction) eachNumber(visit func(*float64)) {
	each := func(numbers ...*float64) {
		for _, number := range numbers {
			visit(number)
		}
	}
	for _, r := range [...]*Range{&p.Cases, &p.Crude, &p.Standardised} {
		each(&r.Value, &r.Lower80, &r.Upper80, &r.Lower95, &r.Upper95)
	}
	each(&p.PopulationError.Years, &p.PopulationError.Scale)
	for _, m := range [...]*score.Mark{&p.Marks.Cases, &p.Marks.Crude, &p.Marks.Standardised} {
		each(&m.CRPS, &m.Below, &m.UpTo)
	}
	for g := range p.ByAge {
		r := &p.ByAge[g]
		each(&r.Value, &r.Lower80, &r.Upper80, &r.Lower95, &r.Upper95)
	}
	for g := range p.PersonYears {
		each(&p.PersonYears[g])
	}
}

// GobEncode packs the prediction.
func (p Prediction) GobEncode() ([]byte, error) {
	data := make([]byte, 0, packedSize(len(p.ByAge), len(p.PersonYears), len(p.Marks.Ages)))
	for _, whole := range [...]int{p.Period.From, p.Period.To, len(p.ByAge), len(p.PersonYears), len(p.Marks.Ages)} {
		data = packing.AppendUint64(data, uint64(whole))
	}
	p.eachNumber(func(number *float64) { data = packing.AppendUint64(data, math.Float64bits(*number)) })
	for _, m := range p.Marks.Ages {
		data = packing.AppendUint32(packing.AppendUint32(data, math.Float32bits(m.Predicted)), math.Float32bits(m.SD))
		covered := byte(0)
		if m.Covered95 {
			covered = 1
		}
		data = append(data, covered)
	}
	return data, nil
}

// GobDecode unpacks what GobEncode gave.
func (p *Prediction) GobDecode(data []byte) error {
	size := len(data)
	if size < headSize {
		return errPacking
	}
	next := func() uint64 {
		bits := packing.Uint64(data)
		data = data[numberSize:]
		return bits
	}
	*p = Prediction{}
	p.Period.From, p.Period.To = int(next()), int(next())
	ranges, personYears, ageMarks := next(), next(), next()
	if max(ranges, personYears, ageMarks) > uint64(size) || packedSize(int(ranges), int(personYears), int(ageMarks)) != size {
		return errPacking
	}
	p.ByAge, p.PersonYears, p.Marks.Ages = listOf[Range](ranges), listOf[float64](personYears), listOf[score.AgeMark](ageMarks)
	p.eachNumber(func(number *float64) { *number = math.Float64frombits(next()) })
	for g := range p.Marks.Ages {
		p.Marks.Ages[g] = score.AgeMark{
			Predicted: math.Float32frombits(packing.Uint32(data)), SD: math.Float32frombits(packing.Uint32(data[4:])), Covered95: data[8] == 1,
		}
		data = data[ageMarkSize:]
	}
	return nil
}

// listOf is nil for a length of zero, which is how a prediction says that it has no such list.
func listOf[T any](length uint64) []T {
	if length == 0 {
		return nil
	}
	return make([]T, length)
}
