package doubt

import "oncocast/datasets/internal/record"

// menOrWomen goes by what any of the files shows of its M.
func (e evidence) menOrWomen() verdict {
	var sign record.Sign
	for _, r := range e.readings {
		sign = sign.Or(r.SignOfM)
	}
	if sign.Sex == "female" {
		return verdict{record.Stop, sign.Reason}
	}
	return verdict{record.Accept, sign.Reason}
}
