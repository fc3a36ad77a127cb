// Package dither turns pictures into dots of ink.
//
// Every [Kernel] is a [draw.Drawer], so it can stand in for
// [draw.FloydSteinberg].
//
// When the destination is an [*image.Paletted] of pure black and white, with or
// without pure red and yellow, in any order, it is taken for e-paper. Colours are
// first separated into shares of the inks (see [palette.Separator]) and the shares
// are then halftoned, so no ink lands where it has no share. Transparency shows
// white paper. This runs on the processor's vector unit, with the same result as
// without it. The palettes of six inks, seven inks and greys are taken for e-paper
// too, if [Drawer.Glass] has those inks.
//
// Any other destination is dithered in sRGB values to the nearest colour that it
// can hold, as [draw.FloydSteinberg] does. [DBS] is then the same as [FloydSteinberg].
package dither

//go:generate go run ./internal/gen

import (
	"image"
	"image/draw"
	"reflect"

	"github.com/epdconv/epdconv/dither/internal/taps"
	"github.com/epdconv/epdconv/internal/enum"
	"github.com/epdconv/epdconv/palette"
)

// Kernel is a way of placing dots.
type Kernel uint8

// The kernels. All but Bayer, BlueNoise and None diffuse error.
const (
	// Auto leaves the choice to a conversion. By itself it draws as ShiauFan.
	Auto Kernel = iota

	Atkinson       // drops a quarter of the error, for more contrast
	Jarvis         // coarse grain, sharp edges
	Stucki         // like Jarvis, a little finer
	Burkes         // Stucki over two rows
	Sierra         // like Jarvis, with fewer taps
	Sierra2        // Sierra over two rows
	SierraLite     // three taps; close to Floyd-Steinberg
	Bayer          // a regular pattern that stays put when the picture changes
	BlueNoise      // stays put too, without the pattern
	None           // the nearest ink, whatever the tone
	DBS            // direct binary search: refines Floyd-Steinberg to suit the eye, slowly
	ShiauFan       // like Floyd-Steinberg, without its worms in shadows and highlights
	FloydSteinberg // fine grain and true tone
)

var (
	kernelNames = enum.Names[Kernel]{
		FloydSteinberg: "floyd-steinberg", Atkinson: "atkinson", Jarvis: "jarvis", Stucki: "stucki",
		Burkes: "burkes", Sierra: "sierra", Sierra2: "sierra-2", SierraLite: "sierra-lite",
		Bayer: "bayer", BlueNoise: "blue-noise", None: "none", DBS: "dbs", ShiauFan: "shiau-fan", Auto: "auto",
	}
	kernelTaps = map[Kernel]*taps.Kernel{
		Atkinson: &taps.Atkinson, Jarvis: &taps.Jarvis, Stucki: &taps.Stucki, Burkes: &taps.Burkes,
		Sierra: &taps.Sierra, Sierra2: &taps.Sierra2, SierraLite: &taps.SierraLite,
		ShiauFan: &taps.ShiauFan, Auto: &taps.ShiauFan,
		Bayer: &taps.None, BlueNoise: &taps.None, None: &taps.None,
	}
)

// Kernels returns all the kernels but [Auto].
func Kernels() []Kernel {
	all := []Kernel{FloydSteinberg}
	for k := Atkinson; k < FloydSteinberg; k++ {
		all = append(all, k)
	}
	return all
}

// String returns the kernel's name, such as "floyd-steinberg".
func (k Kernel) String() string { return kernelNames.String(k) }

// MarshalText returns the kernel's name.
func (k Kernel) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText accepts a kernel's name in any letter case.
func (k *Kernel) UnmarshalText(text []byte) error { return kernelNames.Parse(k, "kernel", text) }

// Draw implements [draw.Drawer], with the defaults of [Drawer].
func (k Kernel) Draw(dst draw.Image, r image.Rectangle, src image.Image, sp image.Point) {
	Drawer{Kernel: k}.Draw(dst, r, src, sp)
}

func (k Kernel) taps() *taps.Kernel {
	if t, ok := kernelTaps[k]; ok {
		return t
	}
	return &taps.FloydSteinberg
}

// Drawer is a kernel with options. The zero value is [Auto].
type Drawer struct {
	Kernel Kernel
	// Serpentine diffuses every other row from right to left. It breaks up some
	// patterns, but cannot use the vector unit.
	Serpentine bool
	Tone       palette.Tone
	// Glass says how the inks look, and how much their dots gain. With no Inks, they
	// look like the built-in set for the destination's palette, which alone decides
	// what inks are used. Inks beyond black, white, red and yellow must be among its own.
	Glass palette.Set
	// Threshold is the darkest grey that [None] prints white on e-paper. Zero means
	// 128. Between grey inks it moves each turn a little. Other kernels ignore it.
	Threshold uint8
}

// Draw implements [draw.Drawer]. It aligns sp in src with r.Min in dst, and
// changes only the part of r that lies within both images. If either is nil,
// it does nothing.
func (d Drawer) Draw(dst draw.Image, r image.Rectangle, src image.Image, sp image.Point) {
	d.draw(selectedUnit(), dst, r, src, sp)
}

// draw uses plain Go if vectors is nil.
func (d Drawer) draw(vectors *vectorUnit, dst draw.Image, r image.Rectangle, src image.Image, sp image.Point) {
	if isNil(dst) || isNil(src) {
		return
	}
	toDst := r.Min.Sub(sp)
	r = r.Intersect(dst.Bounds()).Intersect(src.Bounds().Add(toDst))
	if r.Empty() {
		return
	}
	sp = r.Min.Sub(toDst)

	paper, _ := dst.(*image.Paletted)
	inks, ok := inksOf(paper, d.Glass.Inks)
	if !ok {
		d.drawAny(dst, r, src, sp)
		return
	}
	j := newJob(d, vectors, inks, paper, r, src, sp)
	defer j.release()
	switch {
	case d.Kernel.matrix() != nil && j.tables.lattice != nil:
		j.thresholdLattice(d.Kernel.matrix())
	case d.Kernel.matrix() != nil:
		j.threshold(d.Kernel.matrix())
	case j.vectors != nil && !d.Serpentine:
		j.wavefront.run(j)
	case j.canPack() && !d.Serpentine:
		j.diffusePacked()
	default:
		j.diffuse(d.Serpentine)
	}
	if d.Kernel == DBS {
		j.refine()
	}
	if j.tables.ladder != nil {
		j.climb()
	}
}

// isNil also sees a nil pointer inside the interface, as a failed decoder leaves it.
func isNil(m image.Image) bool {
	v := reflect.ValueOf(m)
	return m == nil || v.Kind() == reflect.Pointer && v.IsNil()
}
