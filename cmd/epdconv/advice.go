package main

import (
	"errors"
	"fmt"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/raster"
	"github.com/epdconv/epdconv/raster/label"
)

// cures holds the flags that help against the library's errors and warnings.
var cures = []struct {
	kind  error
	flags string
}{
	{raster.ErrPixelLimit, "--max-pixels"},
	{raster.ErrRescaled, "--fit none"},
	{raster.ErrLikeBackground, "--background black, or white"},
	{raster.ErrCroppedAway, "--fit contain"},
	{label.ErrEncoding, "--encoding"},
	{raster.ErrFaint, "--auto-levels for a photo, --look graphic for a drawing, or another --dither"},
}

// withAdvice adds the flag that would help to an error or a warning.
// The library cannot, as its callers need not have flags.
func withAdvice(err error) error {
	for _, cure := range cures {
		if errors.Is(err, cure.kind) {
			return fmt.Errorf("%w (%s)", err, cure.flags)
		}
	}
	return err
}

// warningsOf words the warnings of a frame that messages call name.
func warningsOf(frame *epdconv.Frame, name string) (lines []string) {
	for _, warning := range frame.Warnings {
		lines = append(lines, fmt.Sprintf("%s: %v", name, withAdvice(warning)))
	}
	return lines
}

func (a *app) warnAll(lines []string) {
	for _, line := range lines {
		a.warn("%s", line)
	}
}
