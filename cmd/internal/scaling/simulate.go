//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"

	"gonum.org/v1/gonum/stat/distuv"
)

const simulatedSites = 20

// simulate writes a tidy table of series with 18 ages and 50 years, the same on every run, and returns its path.
func (b *bench) simulate(series int) string {
	const ages, years, sites = 18, 50, simulatedSites
	path := filepath.Join(b.dir, "simulated.csv")
	file, err := os.Create(path)
	if err != nil {
		b.check(err)
		return path
	}
	out := bufio.NewWriter(file)
	_, _ = out.WriteString("country,site,sex,year,age,cases,population\n") // Flush reports any error
	random := rand.NewPCG(1, 1)
	for s := range series {
		// Every country has the same kinds of site, so that ten times the series is ten times the work.
		site := s % sites
		rateAt60, drift := 2e-4*float64(1+site%5), 0.01*float64(site%4-1)
		for y := range years {
			for a := range ages {
				age, label := 5*float64(a)+2.5, fmt.Sprintf("%d-%d", 5*a, 5*a+4)
				if a == ages-1 {
					label = "85+"
				}
				people := math.Round(2e5 * math.Exp(0.005*float64(y)-math.Pow(age/75, 4)))
				rate := rateAt60 * math.Pow(age/60, 3.2) * math.Exp(drift*float64(y-years/2)+0.1*math.Sin((float64(y)-age)/15))
				cases := distuv.Poisson{Lambda: rate * people, Src: random}.Rand()
				_, _ = fmt.Fprintf(out, "Country %d,Site %d,male,%d,%s,%.0f,%.0f\n", s/sites, site, 1970+y, label, cases, people)
			}
		}
	}
	b.check(errors.Join(out.Flush(), file.Close()))
	return path
}
