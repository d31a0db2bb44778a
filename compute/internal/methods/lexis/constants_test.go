package lexis

import (
	"encoding/json"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"oncocast/internal/testenv/testdataset"
)

// constants is what one search chose.
type constants struct {
	Prior     scales
	Intervals calibration
}

// constantsFile has the constants chosen without each side, and last those chosen on all.
const constantsFile = "testdata/constants.json"

func storedConstants(t *testing.T) (all []constants) {
	t.Helper()
	data, err := os.ReadFile(constantsFile)
	if err == nil {
		err = json.Unmarshal(data, &all)
	}
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// ChooseConstants runs every search, and stores the results.
func ChooseConstants(t *testing.T) {
	t.Helper()
	forPrior, forIntervals := readTrials(t)
	all := make([]constants, testdataset.Sides+1)
	for _, side := range []testdataset.Side{testdataset.Sides, testdataset.Nordic, testdataset.CI5plus, testdataset.Japan, testdataset.Europe, testdataset.OtherDeaths} {
		heldOut := func(trial trial) bool { return trial.side == side }
		c := &all[side]
		if side == testdataset.OtherDeaths {
			// No trial of the prior is on this side.
			c.Prior = all[testdataset.Sides].Prior
		} else {
			c.Prior = tune(t, slices.DeleteFunc(slices.Clone(forPrior), heldOut))
			round(c.Prior.all())
		}
		c.Intervals = calibrate(t, slices.DeleteFunc(slices.Clone(forIntervals), heldOut), c.Prior)
		round(c.Intervals.all())
		t.Logf("without side %d: %+v", side, *c)
	}
	data, err := json.MarshalIndent(all, "", "\t")
	if err == nil {
		err = os.WriteFile(constantsFile, append(data, '\n'), 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// round keeps three digits.
func round(constants []*float64) {
	for _, constant := range constants {
		*constant, _ = strconv.ParseFloat(strconv.FormatFloat(*constant, 'g', 3, 64), 64)
	}
}

// UseConstantsChosenWithout lasts until the next call, or the end of the test.
func UseConstantsChosenWithout(t *testing.T, side testdataset.Side) {
	t.Helper()
	prior, intervals := fitted, calibrated
	t.Cleanup(func() { fitted, calibrated = prior, intervals })
	c := storedConstants(t)[side]
	fitted, calibrated = c.Prior, c.Intervals
}

// The held-out figures speak for the constants that ship only if one search made both.
func TestTheConstantsThatShipAreThoseOfTheSearch(t *testing.T) {
	want := storedConstants(t)[testdataset.Sides]
	if diff := cmp.Diff(want, constants{fitted, calibrated}, cmp.AllowUnexported(scales{})); diff != "" {
		t.Error(diff)
	}
}
