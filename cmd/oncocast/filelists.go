package main

import "github.com/spf13/cobra"

// fileLists lets a flag take all the arguments up to the next flag, as a shell's glob gives them.
type fileLists struct {
	command *cobra.Command
	uses    []listUse
}

// listUse is one appearance of a flag, after so many arguments.
type listUse struct {
	target *[]string
	value  string
	after  int
}

// fileList is the value of one such flag.
type fileList struct {
	*fileLists
	target *[]string
}

func (l fileList) Set(value string) error {
	l.uses = append(l.uses, listUse{l.target, value, l.command.Flags().NArg()})
	return nil
}

func (fileList) String() string { return "" }

func (fileList) Type() string { return "files" }

// take fills the lists, and returns the arguments before the first flag.
func (l *fileLists) take(args []string) []string {
	for i, use := range l.uses {
		end := len(args)
		if i+1 < len(l.uses) {
			end = l.uses[i+1].after
		}
		*use.target = append(append(*use.target, use.value), args[use.after:end]...)
	}
	if len(l.uses) == 0 {
		return args
	}
	return args[:l.uses[0].after]
}
