package compute

import (
	"crypto/sha256"
	"fmt"

	"oncocast/compute/internal/codec"
)

// Fingerprint is a hash of all that Run depends on, apart from the program itself:
// the series, the settings and the seed.
func (a *Analysis) Fingerprint() [sha256.Size]byte {
	data, err := codec.Encode(a)
	if err != nil {
		panic(err) // only a field of a kind that cannot be encoded gets here, and a test would show it
	}
	return sha256.Sum256(data)
}

// MarshalBinary encodes the result exactly. Only the same build of the program can read it back.
func (r *Result) MarshalBinary() ([]byte, error) { return codec.Encode(r) }

// UnmarshalBinary replaces the result with one that MarshalBinary encoded.
func (r *Result) UnmarshalBinary(data []byte) error {
	var decoded Result
	if err := codec.Decode(data, &decoded); err != nil {
		return fmt.Errorf("reading a stored result: %w", err)
	}
	for i := range decoded.Methods {
		for _, known := range table {
			if method := &decoded.Methods[i].Method; method.ID == known.ID {
				method.newModel = known.New
			}
		}
	}
	*r = decoded
	return nil
}
