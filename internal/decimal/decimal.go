// Package decimal writes numbers that are already rounded. The charts and tables of a report
// have many millions, and strconv would search each for its shortest form.
package decimal

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
)

const (
	width    = 16
	tooLarge = 1e16
	// zeros is the digit 0 in each of eight bytes.
	zeros = 0x3030303030303030
)

// Append writes units / 10^decimals without trailing zeros, for up to 15 decimals. It may overwrite spare capacity.
func Append(to []byte, units uint64, decimals int) []byte {
	if units >= tooLarge {
		return strconv.AppendFloat(to, float64(units)/math.Pow10(decimals), 'f', -1, 64)
	}
	to = slices.Grow(to, 2*width+1)
	if units < 1e8 && decimals < 8 {
		return appendShort(to, eightDigits(units), decimals)
	}
	high, low := eightDigits(units/1e8), eightDigits(units%1e8)
	first, end := bits.TrailingZeros64(high)/8, width-bits.LeadingZeros64(low)/8
	if high == 0 {
		first += bits.TrailingZeros64(low) / 8
	}
	if low == 0 {
		end -= bits.LeadingZeros64(high) / 8
	}
	point := width - decimals
	first = min(first, point-1)
	text, length := to[len(to):cap(to)], point-first
	putFrom(text, high, low, first)
	if end > point {
		text[length] = '.'
		putFrom(text[length+1:], high, low, point)
		length += 1 + end - point
	}
	return to[:len(to)+length]
}

// AppendTen is Append for exactly ten digits, of which from -5 to 9 stand before the point. It is quicker.
func AppendTen(to []byte, units uint64, whole int) []byte {
	to = slices.Grow(to, 2*width)
	text := (*[2 * width]byte)(to[len(to):cap(to)])
	two, eight := units/1e8, eightDigits(units%1e8)
	high, low := two/10|two%10<<8|eight<<16, eight>>48
	end := 10 - bits.LeadingZeros64(eight)/8
	if eight == 0 && two%10 == 0 {
		end = 1
	}
	if whole <= 0 {
		start := 2 - whole
		*(*[8]byte)(text[:]) = [8]byte{'0', '.', '0', '0', '0', '0', '0', '0'}
		putFrom(text[start:], high, low, 0)
		return to[:len(to)+start+end]
	}
	putFrom(text[:], high, low, 0)
	if end <= whole {
		return to[:len(to)+whole]
	}
	text[whole] = '.'
	putFrom(text[whole+1:], high, low, whole)
	return to[:len(to)+end+1]
}

// appendShort is Append for the digits of one word.
func appendShort(to []byte, digits uint64, decimals int) []byte {
	point, end := 8-decimals, 8-bits.LeadingZeros64(digits)/8
	first := min(bits.TrailingZeros64(digits)/8, point-1)
	text, length := to[len(to):cap(to)], point-first
	binary.LittleEndian.PutUint64(text, (digits+zeros)>>uint(8*first))
	if end > point {
		text[length] = '.'
		binary.LittleEndian.PutUint64(text[length+1:], (digits+zeros)>>uint(8*point))
		length += 1 + end - point
	}
	return to[:len(to)+length]
}

// putFrom writes the digits of two words from one place on, and fills 16 bytes. Whole words are quicker to write than only what is kept.
func putFrom(text []byte, high, low uint64, place int) {
	if place >= 8 {
		high, place = low, place-8
	}
	shift := uint(8 * place)
	binary.LittleEndian.PutUint64(text, (high>>shift|low<<(64-shift))+zeros)
	binary.LittleEndian.PutUint64(text[8:], low>>shift+zeros)
}

// eightDigits puts a digit in each byte, the first in the lowest. It halves all the groups of digits at
// once: below 10,000, n·5243 >> 19 is n/100, and below 100, n·103 >> 10 is n/10.
func eightDigits(n uint64) uint64 {
	fours := n/10000 | n%10000<<32
	hundreds := fours * 5243 >> 19 & 0x0000007f0000007f
	pairs := hundreds | (fours-100*hundreds)<<16
	tens := pairs * 103 >> 10 & 0x000f000f000f000f
	return tens | (pairs-10*tens)<<8
}
