// Package cmdline writes the options that a source file records, in the same words
// whether they came as flags or as the parameters of a request.
package cmdline

import (
	"slices"
	"strconv"
	"strings"
)

// A Line is a list of flags. The zero value is empty.
type Line struct{ words []string }

// unrecorded names the options that do not shape an array's bytes. Paths are among them,
// so that a file is the same wherever it is made.
var unrecorded = []string{"output", "format", "native", "encoding", "preview", "explain", "measured", "max-pixels"}

// Add appends an option. A switch is written without its value, and only if that is true.
func (l *Line) Add(name, value string, isSwitch bool) {
	switch on, _ := strconv.ParseBool(value); {
	case slices.Contains(unrecorded, name):
	case !isSwitch:
		l.words = append(l.words, "--"+name, value)
	case on:
		l.words = append(l.words, "--"+name)
	}
}

func (l *Line) String() string { return strings.Join(l.words, " ") }
