// Package forecasttest helps to test methods.
package forecasttest

import (
	"bytes"
	"encoding/gob"
	"errors"
	"testing"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/series"
)

// Trial is a history with a future to project.
type Trial struct {
	*forecast.Task
	Future series.Table
}

// Task splits a table after the origin.
func Task(table series.Table, origin int) Trial {
	return Trial{
		Task:   &forecast.Task{History: table.Where(func(p series.Period) bool { return p.To <= origin })},
		Future: table.Where(func(p series.Period) bool { return p.To > origin }).PopulationOnly(),
	}
}

// Run fits a model, passes the fit through its stored form as a build does, and projects it.
func (t Trial) Run(model forecast.Model) (forecast.Forecast, error) {
	fitted, err := model.Fit(t.Task)
	if err != nil {
		return forecast.Forecast{}, err
	}
	var stored bytes.Buffer
	var restored forecast.Fitted
	if err := errors.Join(gob.NewEncoder(&stored).Encode(&fitted), gob.NewDecoder(&stored).Decode(&restored)); err != nil {
		return forecast.Forecast{}, err
	}
	return restored.Project(&forecast.Future{Table: t.Future, Seed: t.Seed})
}

// Model is Method.Configured, with options that must be right.
func Model(t testing.TB, method forecast.Method, options ...string) forecast.Model {
	t.Helper()
	model, err := method.Configured(options...)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

// Project runs a method that must succeed.
func Project(t testing.TB, method forecast.Method, trial Trial, options ...string) forecast.Forecast {
	t.Helper()
	result, err := trial.Run(Model(t, method, options...))
	if err != nil {
		t.Fatalf("%s: %v", method.ID, err)
	}
	return result
}
