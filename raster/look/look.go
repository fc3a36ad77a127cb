// Package look prepares a picture of a panel's size for dithering: it makes text and
// lines print solid, and gives photos the contrast and colour that dull inks take away.
package look

import (
	"cmp"
	"image"

	"github.com/epdconv/epdconv/internal/enum"
	"github.com/epdconv/epdconv/palette"
)

// Look is a way of preparing a picture.
type Look uint8

// The looks.
const (
	Auto    Look = iota // tells photo from graphic within one picture
	Photo               // local contrast, mild sharpening and richer colour
	Graphic             // solid text and lines, on a ground that keeps clear of them
	Plain               // no treatment
)

var names = enum.Names[Look]{Auto: "auto", Photo: "photo", Graphic: "graphic", Plain: "plain"}

// String returns "auto", "photo", "graphic" or "plain".
func (l Look) String() string { return names.String(l) }

// MarshalText returns the look's name.
func (l Look) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText accepts a look's name in any letter case.
func (l *Look) UnmarshalText(text []byte) error { return names.Parse(l, "look", text) }

// Options say what a picture is prepared for. Nil means black and white glass.
type Options struct {
	// Glass has the inks that will be used.
	Glass palette.Set
	Tone  palette.Tone
	// SoftEdges leaves text and lines as they are.
	SoftEdges bool
	// Turned says that the picture lies on its side, so that its text runs up or down.
	Turned bool
}

// Apply changes an opaque picture in place. It returns a mask of the graphics, for those who
// would give their fills a kernel of their own, or nil if there are none.
func (l Look) Apply(m *image.NRGBA, opts *Options) (fills *image.Alpha) {
	if m == nil || m.Rect.Empty() {
		return nil
	}
	o, picture := opts.orDefault(), atOrigin(m)
	if l == Plain || (masked{NRGBA: picture}).holdsOnly(o.Glass.Inks.Palette()) {
		return nil
	}
	p := l.planFor(picture, o)
	if p == nil {
		enhance(picture, nil, o)
		return nil
	}
	defer p.release()
	fills, hasPhotos := p.photos()
	p.releaseSheet()
	if hasPhotos {
		enhance(picture, fills, o)
	}
	p.paint(fills)
	fills.Rect = m.Rect
	return fills
}

func (o *Options) orDefault() *Options {
	given := *cmp.Or(o, new(Options))
	if given.Glass.Inks.Validate() != nil {
		given.Glass = palette.BlackWhite
	}
	return &given
}

func atOrigin(m *image.NRGBA) *image.NRGBA {
	return &image.NRGBA{Pix: m.Pix, Stride: m.Stride, Rect: image.Rectangle{Max: m.Rect.Size()}}
}
