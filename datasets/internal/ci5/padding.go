package ci5

import (
	"strings"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

// sexAndCancer holds codes. IARC pads its tables with zeros where a cancer is not tabulated
// for a sex, as for the breast in men. Such zeros are no counts.
type sexAndCancer struct{ sex, cancer string }

func (t table) sexAndCancer(cells []string) sexAndCancer {
	return sexAndCancer{headed.Code(cells[t.sex]), headed.Code(headed.Cell(cells, t.cancer))}
}

func (p sexAndCancer) otherSex() sexAndCancer {
	switch p.sex {
	case "1":
		p.sex = "2"
	case "2":
		p.sex = "1"
	}
	return p
}

const ofPadding = "of zeros for a cancer that is tabulated only for the other sex"

func (t table) isPadding(cells []string, counted map[sexAndCancer]bool) bool {
	pair := t.sexAndCancer(cells)
	return !counted[pair] && counted[pair.otherSex()]
}

// noteCounted marks each sex and cancer that has a case anywhere in the table.
func (t table) noteCounted(counted map[sexAndCancer]bool) {
	if t.cancer < 0 {
		return
	}
	for _, cells := range t.Rows(new(problem.List)) {
		pair := t.sexAndCancer(cells)
		for _, v := range t.values {
			if v.quantity == record.Counts && strings.Trim(cells[v.column], "0.,") != "" && !counted[pair] {
				counted[pair] = true
			}
		}
	}
}
