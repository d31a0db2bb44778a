package result

import (
	"encoding/binary"
	"errors"
	"math"

	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/score"
)

// Predictions are most of a stored result, and gob is slow over their many small structs.
// So each is packed as its period, the lengths of its lists and then its numbers.

// The sizes in bytes of the parts of a packed prediction.
const (
	numberSize  = 8
	headSize    = 6 * numberSize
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

// totals lists the figures that every prediction has, in the order in which they are packed.
func (p *Prediction) totals() [totalsSize / numberSize]*float64 {
	cases, crude, rate, marks := &p.Cases, &p.Crude, &p.Standardised, &p.Marks
	return [...]*float64{
		&cases.Value, &cases.Lower80, &cases.Upper80, &cases.Lower95, &cases.Upper95,
		&crude.Value, &crude.Lower80, &crude.Upper80, &crude.Lower95, &crude.Upper95,
		&rate.Value, &rate.Lower80, &rate.Upper80, &rate.Lower95, &rate.Upper95,
		&p.PopulationError.Years, &p.PopulationError.Scale,
		&marks.Cases.CRPS, &marks.Cases.Below, &marks.Cases.UpTo,
		&marks.Crude.CRPS, &marks.Crude.Below, &marks.Crude.UpTo,
		&marks.Standardised.CRPS, &marks.Standardised.Below, &marks.Standardised.UpTo,
	}
}

func appendNumbers(data []byte, numbers ...float64) []byte {
	for _, number := range numbers {
		data = packing.AppendUint64(data, math.Float64bits(number))
	}
	return data
}

func numberAt(data []byte, index int) float64 {
	return math.Float64frombits(packing.Uint64(data[index*numberSize:]))
}

// crudeFactor finds the number that turns the cases into the crude rate to the last bit. Every backtest has one, and it takes a fifth of the room.
func (p *Prediction) crudeFactor() (factor float64, found bool) {
	ratio := p.Crude.Value / p.Cases.Value
	for _, factor := range [...]float64{ratio, math.Nextafter(ratio, 0), math.Nextafter(ratio, math.MaxFloat64)} {
		if project.Scale(p.Cases, factor) == p.Crude {
			return factor, true
		}
	}
	return 0, false
}

// GobEncode packs the prediction.
func (p Prediction) GobEncode() ([]byte, error) {
	data := make([]byte, 0, packedSize(len(p.ByAge), len(p.PersonYears), len(p.Marks.Ages)))
	crudeIsFactor := 0
	if factor, found := p.crudeFactor(); found {
		p.Crude, crudeIsFactor = Range{Value: factor}, 1
	}
	for _, whole := range [...]int{p.Period.From, p.Period.To, len(p.ByAge), len(p.PersonYears), len(p.Marks.Ages), crudeIsFactor} {
		data = packing.AppendUint64(data, uint64(whole))
	}
	for _, number := range p.totals() {
		data = appendNumbers(data, *number)
	}
	for _, r := range p.ByAge {
		data = appendNumbers(data, r.Value, r.Lower80, r.Upper80, r.Lower95, r.Upper95)
	}
	data = appendNumbers(data, p.PersonYears...)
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
	ranges, personYears, ageMarks, crudeIsFactor := next(), next(), next(), next()
	if max(ranges, personYears, ageMarks) > uint64(size) || packedSize(int(ranges), int(personYears), int(ageMarks)) != size {
		return errPacking
	}
	p.ByAge, p.PersonYears, p.Marks.Ages = listOf[Range](ranges), listOf[float64](personYears), listOf[score.AgeMark](ageMarks)
	for i, number := range p.totals() {
		*number = numberAt(data, i)
	}
	if crudeIsFactor == 1 {
		p.Crude = project.Scale(p.Cases, p.Crude.Value)
	}
	data = data[totalsSize:]
	for g := range p.ByAge {
		p.ByAge[g] = Range{Value: numberAt(data, 0), Lower80: numberAt(data, 1), Upper80: numberAt(data, 2), Lower95: numberAt(data, 3), Upper95: numberAt(data, 4)}
		data = data[rangeSize:]
	}
	for g := range p.PersonYears {
		p.PersonYears[g] = math.Float64frombits(next())
	}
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
