//go:build unix

package main

import (
	"bufio"
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"

	"oncocast/internal/series"
)

//go:embed peers.R
var script []byte

// session is a running R, which waits while Go is timed.
type session struct {
	versions string
	command  *exec.Cmd
	requests io.WriteCloser
	answers  *bufio.Scanner
}

// startR keeps its files in dir.
func startR(dir string, all []series.Series) (*session, error) {
	scriptFile, dataFile := filepath.Join(dir, "peers.R"), filepath.Join(dir, "cells.csv")
	if err := errors.Join(os.WriteFile(scriptFile, script, 0o600), os.WriteFile(dataFile, cellsCSV(all), 0o600)); err != nil {
		return nil, err
	}
	r := &session{command: exec.Command("Rscript", "--vanilla", scriptFile, dataFile)}
	r.command.Env, r.command.Stderr = append(os.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"), os.Stderr
	var err error
	r.requests, err = r.command.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := r.command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	r.answers = bufio.NewScanner(output)
	if err = r.command.Start(); err == nil {
		r.versions, err = r.answer()
	}
	if err != nil {
		return nil, fmt.Errorf("needs R with MASS, mgcv and forecast: %w", err)
	}
	return r, nil
}

// cellsCSV numbers the series and ages from 1, and leaves out the counts after the origin.
func cellsCSV(all []series.Series) []byte {
	text := bytes.NewBufferString("series,year,age,cases,population\n")
	for i, s := range all {
		for p, period := range s.Observed.Periods {
			for a, population := range s.Observed.Population[p] {
				cases := "NA"
				if period.To <= origin {
					cases = fmt.Sprint(s.Observed.Cases[p][a])
				}
				fmt.Fprintf(text, "%d,%d,%d,%s,%v\n", i+1, period.From, a+1, cases, population)
			}
		}
	}
	return text.Bytes()
}

func (r *session) answer() (string, error) {
	if !r.answers.Scan() {
		return "", errors.New("the R script stopped")
	}
	return r.answers.Text(), nil
}

// time gives the CPU seconds of one call of a job in peers.R.
func (r *session) time(job string, least float64) (float64, error) {
	if _, err := fmt.Fprintln(r.requests, job, least); err != nil {
		return 0, err
	}
	answer, err := r.answer()
	if err != nil {
		return 0, err
	}
	return strconv.ParseFloat(answer, 64)
}

func (r *session) stop() error { return errors.Join(r.requests.Close(), r.command.Wait()) }
