// Apicheck runs apidiff between a released checkout and the present one, and fails if a caller could break.
//
//	go run ./cmd/internal/apicheck RELEASED-FOLDER .
package main

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/exp/apidiff"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: apicheck RELEASED-FOLDER PRESENT-FOLDER")
		os.Exit(2)
	}
	breaks, err := incompatible(os.Args[1], os.Args[2])
	if err != nil {
		fmt.Fprintln(os.Stderr, "apicheck:", err)
		os.Exit(1)
	}
	for _, message := range breaks {
		fmt.Println(message)
	}
	if len(breaks) > 0 {
		os.Exit(1)
	}
}

func incompatible(releasedDir, presentDir string) ([]string, error) {
	released, releasedErr := surface(releasedDir)
	present, presentErr := surface(presentDir)
	if err := errors.Join(releasedErr, presentErr); err != nil {
		return nil, err
	}
	var breaks []string
	for _, change := range apidiff.Changes(released, present).Changes {
		if !change.Compatible {
			breaks = append(breaks, change.Message)
		}
	}
	return breaks, nil
}
