package record

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// context is what many rows have in common.
type context struct {
	file, revision, piece                                string
	stratum                                              Stratum
	unknownAge, suppressed, estimatedApart, ofOneCountry bool
	smallCountsShared                                    bool
}

// contexts numbers each context once.
type contexts struct {
	all   []context
	index map[context]int
	last  int
}

func (c *contexts) number(row *Row) int {
	wanted := context{
		row.At.File, row.Revision, row.Piece, row.Stratum,
		row.UnknownAge, row.Suppressed, row.EstimatedApart, row.OfOneCountry, row.SmallCountsShared,
	}
	if len(c.all) > 0 && c.all[c.last] == wanted {
		return c.last
	}
	var found bool
	c.last, found = c.index[wanted]
	if !found {
		if c.index == nil {
			c.index = map[context]int{}
		}
		wanted.piece = strings.Clone(wanted.piece)
		wanted.stratum = Stratum(strings.Clone(string(wanted.stratum)))
		c.last, c.index[wanted], c.all = len(c.all), len(c.all), append(c.all, wanted)
	}
	return c.last
}

// pack is rows as variable-length integers, with the line and year relative to the row before.
type pack struct {
	measure    series.Measure
	holds      Holds
	bytes      []byte
	rows       int
	line, year int
}

// A number is one of these, or else a whole number plus firstWhole. A fraction's bits follow.
const (
	missingNumber = iota
	fraction
	firstWhole
)

func (p *pack) add(row *Row, shared *contexts) {
	for _, n := range [...]int{
		shared.number(row), row.At.Line - p.line, row.At.Column,
		row.Period.From - p.year, row.Period.To - row.Period.From, row.Age.From, row.Age.To - row.Age.From,
	} {
		p.bytes = binary.AppendVarint(p.bytes, int64(n))
	}
	for _, value := range [...]float64{row.Cases, row.Population, row.Rate} {
		switch {
		case series.IsMissing(value):
			p.bytes = append(p.bytes, missingNumber)
		case value >= 0 && value < 1<<53 && value == math.Trunc(value):
			p.bytes = binary.AppendUvarint(p.bytes, uint64(value)+firstWhole)
		default:
			p.bytes = binary.LittleEndian.AppendUint64(append(p.bytes, fraction), math.Float64bits(value))
		}
	}
	p.rows, p.line, p.year = p.rows+1, row.At.Line, row.Period.From
}

func (p *pack) appendRows(rows []Row, key series.Key, shared *contexts) []Row {
	rest := p.bytes
	integer := func() int {
		n, size := binary.Varint(rest)
		rest = rest[size:]
		return int(n)
	}
	number := func() float64 {
		n, size := binary.Uvarint(rest)
		switch rest = rest[size:]; n {
		case missingNumber:
			return series.Missing()
		case fraction:
			bits := binary.LittleEndian.Uint64(rest)
			rest = rest[8:]
			return math.Float64frombits(bits)
		}
		return float64(n - firstWhole)
	}
	rows = slices.Grow(rows, p.rows)
	line, year := 0, 0
	for range p.rows {
		c := &shared.all[integer()]
		row := Row{
			Key: key, Measure: p.measure, Stratum: c.stratum, Revision: c.revision, Piece: c.piece,
			UnknownAge: c.unknownAge, Suppressed: c.suppressed, EstimatedApart: c.estimatedApart, OfOneCountry: c.ofOneCountry,
			SmallCountsShared: c.smallCountsShared,
		}
		line += integer()
		row.At = problem.Position{File: c.file, Line: line, Column: integer()}
		year += integer()
		row.Period = series.Period{From: year, To: year + integer()}
		row.Age.From = integer()
		row.Age.To = row.Age.From + integer()
		row.Cases, row.Population, row.Rate = number(), number(), number()
		rows = append(rows, row)
	}
	return rows
}
