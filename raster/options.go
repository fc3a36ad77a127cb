package raster

import (
	"cmp"
	"encoding"
	"fmt"
	"image/color"

	"github.com/epdconv/epdconv/internal/enum"
)

// Options say how a picture is placed on a canvas and how its tone is adjusted.
// Nil or the zero value shows all of it, unadjusted, on white.
//
// Adjustments apply to the picture alone, never to the background.
type Options struct {
	Fit    Fit
	Filter Filter `json:",omitzero"`
	Rotate Rotation
	Flip   Flip   // applied before Rotate
	Focus  Focus  `json:",omitzero"`
	Margin Margin `json:",omitzero"`

	// Background lies around the picture and behind its transparent parts.
	// Nil means white, and a translucent colour is laid over white.
	Background color.Color

	// AutoLevels spreads a flat picture from black to white, and lightens a dark
	// one. The other adjustments follow it.
	AutoLevels bool
	// Gamma, from 0.1 to 10, lightens the mid-tones when above 1. Zero means 1.
	Gamma float64
	// Brightness, from -100 to 100, is the percentage of white to add.
	Brightness float64
	// Contrast, from -100 to 100, runs from flat grey to twice the contrast.
	Contrast float64
	// Saturation, from -100 to 100, runs from no colour to twice the colour.
	Saturation float64
	// Sharpen, from 0 to 10, is the amount of an unsharp mask applied after scaling.
	Sharpen float64
}

// Validate reports the first field that is out of range.
func (o *Options) Validate() error {
	if o == nil {
		return nil
	}
	return cmp.Or(
		checkName(o.Fit, new(Fit)),
		checkName(o.Filter, new(Filter)),
		checkName(o.Rotate, new(Rotation)),
		checkName(o.Flip, new(Flip)),
		checkName(o.Focus, new(Focus)),
		checkName(o.Margin, new(Margin)),
		checkRange("gamma", cmp.Or(o.Gamma, 1), 0.1, 10),
		checkRange("brightness", o.Brightness, -100, 100),
		checkRange("contrast", o.Contrast, -100, 100),
		checkRange("saturation", o.Saturation, -100, 100),
		checkRange("sharpen", o.Sharpen, 0, 10),
	)
}

// checkName rejects an unknown value with the error that parsing its name gives.
func checkName(v fmt.Stringer, parser encoding.TextUnmarshaler) error {
	return parser.UnmarshalText([]byte(v.String()))
}

func marshalName(v fmt.Stringer, parser encoding.TextUnmarshaler) ([]byte, error) {
	if err := checkName(v, parser); err != nil {
		return nil, err
	}
	return []byte(v.String()), nil
}

func checkRange(name string, v, lo, hi float64) error {
	if lo <= v && v <= hi { // false for NaN
		return nil
	}
	return fmt.Errorf("%s %g is out of range; use %g to %g", name, v, lo, hi)
}

// Fit is a way to place a picture on a canvas of another size.
type Fit uint8

// The ways to fit. All of them centre the picture, or its [Focus] if they crop it.
const (
	Contain  Fit = iota // scale to show the whole picture
	Cover               // scale to fill the canvas, and crop the excess
	Stretch             // scale each axis to the canvas
	Unscaled            // keep the size, and crop any excess
	Blur                // as Contain, over a blurred copy that fills the canvas
)

var fitNames = enum.Names[Fit]{Contain: "contain", Cover: "cover", Stretch: "stretch", Unscaled: "none", Blur: "blur"}

// String returns "contain", "cover", "stretch", "none" or "blur".
func (f Fit) String() string { return fitNames.String(f) }

// MarshalText returns the name that String does, or an error for an unknown value.
func (f Fit) MarshalText() ([]byte, error) { return marshalName(f, new(Fit)) }

// UnmarshalText accepts the names of String in any letter case.
func (f *Fit) UnmarshalText(text []byte) error { return fitNames.Parse(f, "fit", text) }

// Flip is a way to mirror a picture.
type Flip uint8

// The ways to mirror.
const (
	NoFlip Flip = iota
	FlipH       // swap left and right
	FlipV       // swap top and bottom
)

var flipNames = enum.Names[Flip]{NoFlip: "none", FlipH: "h", FlipV: "v"}

// String returns "none", "h" or "v".
func (f Flip) String() string { return flipNames.String(f) }

// MarshalText returns the name that String does, or an error for an unknown value.
func (f Flip) MarshalText() ([]byte, error) { return marshalName(f, new(Flip)) }

// UnmarshalText accepts the names of String in any letter case.
func (f *Flip) UnmarshalText(text []byte) error { return flipNames.Parse(f, "flip", text) }

func (f Flip) transform() transform { return transform{flipX: f == FlipH, flipY: f == FlipV} }
