package project

import (
	"encoding/binary"
	"errors"
	"math"
)

// The sizes of a stored number and Range, in bytes.
const (
	numberSize = 8
	rangeSize  = 5 * numberSize
)

var errDamagedContrast = errors.New("the stored figures of a scenario are damaged")

func (c *Contrast) lists() [6]*[]Range {
	return [...]*[]Range{&c.Cases, &c.Crude, &c.Standardised, &c.Cumulative, &c.Averted, &c.CumulativeAverted}
}

// GobEncode writes LeastReached, and then each list after its length. Scenarios are most of
// a series' figures, and gob would take several times as long over them, field by field.
func (c Contrast) GobEncode() ([]byte, error) {
	lists := c.lists()
	data := make([]byte, 0, numberSize+len(lists)*(numberSize+len(c.Cases)*rangeSize))
	data = appendNumber(data, c.LeastReached)
	for _, list := range lists {
		data = binary.LittleEndian.AppendUint64(data, uint64(len(*list)))
		for _, r := range *list {
			for _, value := range [...]float64{r.Value, r.Lower80, r.Upper80, r.Lower95, r.Upper95} {
				data = appendNumber(data, value)
			}
		}
	}
	return data, nil
}

// GobDecode undoes GobEncode. An empty list becomes nil.
func (c *Contrast) GobDecode(data []byte) error {
	if len(data) < numberSize {
		return errDamagedContrast
	}
	*c, data = Contrast{LeastReached: numberAt(data, 0)}, data[numberSize:]
	space := make([]Range, len(data)/rangeSize)
	for _, list := range c.lists() {
		if len(data) < numberSize {
			return errDamagedContrast
		}
		length := binary.LittleEndian.Uint64(data)
		data = data[numberSize:]
		if length > uint64(len(data)/rangeSize) {
			return errDamagedContrast
		}
		for i := range length {
			space[i] = Range{numberAt(data, 0), numberAt(data, 1), numberAt(data, 2), numberAt(data, 3), numberAt(data, 4)}
			data = data[rangeSize:]
		}
		if length > 0 {
			*list, space = space[:length:length], space[length:]
		}
	}
	if len(data) > 0 {
		return errDamagedContrast
	}
	return nil
}

func appendNumber(to []byte, value float64) []byte {
	return binary.LittleEndian.AppendUint64(to, math.Float64bits(value))
}

func numberAt(data []byte, index int) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(data[index*numberSize:]))
}
