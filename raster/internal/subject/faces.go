package subject

import (
	_ "embed"
	"image"
	"sync"

	pigo "github.com/esimov/pigo/core"
)

// facefinder is the cascade of that name in the module github.com/esimov/pigo, which does not
// embed it. LICENSE covers it.
//
//go:embed facefinder
var facefinder []byte

var cascade = sync.OnceValue(func() *pigo.Pigo {
	c, err := pigo.NewPigo().Unpack(facefinder)
	if err != nil {
		panic(err) // it is built in
	}
	return c
})

// faces returns the upright faces that look at the camera, more or less.
func faces(m *image.Gray) (found []image.Rectangle) {
	const smallest, sure = 20, 7
	var all []pigo.Detection
	size := m.Rect.Size()
	// The library's own step from size to size rounds differently on some processors.
	for side := smallest; side < min(size.X, size.Y); side += side / 9 {
		all = append(all, cascade().RunCascade(pigo.CascadeParams{
			MinSize: side, MaxSize: side, ShiftFactor: 0.1,
			ImageParams: pigo.ImageParams{Pixels: m.Pix, Rows: size.Y, Cols: size.X, Dim: m.Stride},
		}, 0)...)
	}
	for _, d := range cascade().ClusterDetections(all, 0.2) {
		if d.Q >= sure {
			found = append(found, image.Rect(d.Col, d.Row, d.Col, d.Row).Inset(-d.Scale/2))
		}
	}
	return found
}
