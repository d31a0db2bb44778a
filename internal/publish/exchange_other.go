//go:build !linux && !darwin

package publish

import "errors"

func exchangeAtomically(_, _ string) error { return errors.ErrUnsupported }
