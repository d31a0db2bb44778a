package build

import (
	"oncocast/datasets"
	"oncocast/internal/config"
	"oncocast/render"
)

func mapsOf(c config.Maps) render.Maps {
	m := render.Maps{Off: c.Off, At: c.At, Boundaries: c.Boundaries, NameProperty: c.NameProperty, Credit: c.Credit, Remainder: datasets.RemainderName}
	for _, tie := range c.Ties {
		m.Ties = append(m.Ties, render.Tie(tie))
	}
	return m
}
