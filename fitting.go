package oncocast

import (
	"crypto/sha256"

	"oncocast/internal/fitting"
)

// FittingDigest is a hash of the source code that computes and encodes fits, so that stored fits can be told from outdated ones.
func FittingDigest() [sha256.Size]byte { return fitting.Digest() }
