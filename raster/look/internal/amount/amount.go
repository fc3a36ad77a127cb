// Package amount says how strongly photos are treated, for plain Go and assembly alike.
package amount

// The amounts.
const (
	Sharpness = 46 // the strength of the unsharp mask, in 64ths
	MaxSharp  = 24 // levels; strong edges need no help, and would get outlines

	Contrast    = 600 // the part of a pixel's difference from its surround that is added, in 1024ths
	MaxContrast = 48  // levels of that difference; more would put a glow around a skyline

	MostVaried = 4 // levels between two pixels that count; an edge must not pass for texture

	// The surround is interpolated in 1<<MaxShift steps, which is also the longest side of its cells.
	MaxShift = 5

	// A change fades in over Fade levels.
	FadeShift = 5
	Fade      = 1 << FadeShift
	// A channel within CleanMargin of 0 or 255 prints as if it were there.
	CleanMargin = 5
)
