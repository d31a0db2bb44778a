package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"oncocast/datasets"
	"oncocast/internal/build"
	"oncocast/internal/config"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

func dataCommand() *cobra.Command {
	var reading readingFlags
	var populations []string
	var measure, name, configPath string
	command := &cobra.Command{
		Use:   "data FILE...",
		Short: "Print files as Oncocast reads them, as one long table",
		Args: func(command *cobra.Command, files []string) error {
			switch {
			case name == "" && command.Flags().Changed("config"):
				return errors.New("--config needs --dataset")
			case name == "" && len(files) == 0:
				return errors.New("name at least one file, or a data set of site.yaml with --dataset")
			case name != "" && (len(files)+len(populations) > 0 || measure != ""):
				return errors.New("--dataset takes its files and measure from site.yaml")
			case name != "" && reading != readingFlags{}:
				return errors.New("--dataset takes its settings from site.yaml")
			case !slices.Contains([]series.Measure{"", series.Incidence, series.Mortality}, series.Measure(measure)):
				return errors.New("--measure is incidence or mortality")
			}
			return nil
		},
		RunE: work(func(files []string) error {
			var problems problem.List
			if name != "" {
				return printDataset(configuredDataset(configPath, name, &problems), &problems)
			}
			source := reading.source()
			source.Files, source.PopulationFiles, source.Measure = files, populations, series.Measure(measure)
			return printDataset(datasets.Read(source, &problems), &problems)
		}),
	}
	command.Flags().StringArrayVar(&populations, "population", nil, "a `file` with the population; may be repeated")
	command.Flags().StringVar(&measure, "measure", "", "print only `incidence or mortality`, where the files have both")
	command.Flags().StringVar(&name, "dataset", "", "in place of files, the `name` of a data set, which is read with its settings")
	command.Flags().StringVar(&configPath, "config", "site.yaml", "the configuration `file` that --dataset refers to")
	reading.register(command)
	return command
}

// configuredDataset reads all the series of a data set, whichever of them are analysed.
func configuredDataset(configPath, name string, problems *problem.List) *datasets.Dataset {
	c := config.Load(configPath, problems)
	if c == nil {
		return nil
	}
	var names []string
	for _, d := range c.Datasets {
		names = append(names, d.Name)
		if d.Name == name {
			d.Input.Selects, d.Input.AnyMeasure = nil, true
			return build.ReadDataset(c, d, problems)
		}
	}
	problems.Errorf(problem.Position{File: configPath}, "%s", problem.Unknown("data set", name, names))
	return nil
}

func printDataset(dataset *datasets.Dataset, problems *problem.List) error {
	const mostNotes = 12
	var notes []string
	if dataset != nil {
		notes = dataset.Inspect(problems)
	}
	if err := report(problems, false); err != nil {
		return err
	}
	showReadings(dataset.Readings(0))
	for i, note := range notes {
		if i == mostNotes && !verbose {
			fmt.Fprintf(os.Stderr, "and %s; --verbose prints all\n", plural(len(notes)-i, "more note"))
			break
		}
		fmt.Fprintln(os.Stderr, "note:", note)
	}
	out := bufio.NewWriterSize(os.Stdout, 1<<16)
	return cmp.Or(dataset.WriteTidy(out), out.Flush())
}
