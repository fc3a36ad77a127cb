package main

import (
	"bytes"

	"github.com/fogleman/gg"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
)

// The measures of a chart, in pixels.
const (
	chartWidth = 1200
	margin     = 24
	rowHeight  = 32
	fontSize   = 20
	valueWidth = 70
)

const (
	oursColor = "#c62828"
	peerColor = "#90a0ad"
	textColor = "#1c1c1c"
)

// A chart is groups of horizontal bars. Each group has its own linear scale from zero.
type chart struct {
	title  string
	groups []barGroup
}

type barGroup struct {
	title string
	bars  []bar
}

type bar struct {
	label string
	value float64
	ours  bool
}

func (c chart) png() ([]byte, error) {
	rows := 1
	for _, g := range c.groups {
		rows += 2 + len(g.bars)
	}
	dc := gg.NewContext(chartWidth, 2*margin+rows*rowHeight)
	dc.SetRGB(1, 1, 1)
	dc.Clear()
	middle := func(row int) float64 { return margin + (float64(row)+0.5)*rowHeight }

	if err := setFont(dc, goregular.TTF, fontSize); err != nil {
		return nil, err
	}
	left := 0.0
	for _, g := range c.groups {
		for _, b := range g.bars {
			width, _ := dc.MeasureString(b.label)
			left = max(left, 2*margin+width)
		}
	}
	headings, row := map[int]string{0: c.title}, 2
	for _, g := range c.groups {
		headings[row] = g.title
		g.draw(dc, left, middle(row+1))
		row += 2 + len(g.bars)
	}
	if err := setFont(dc, gobold.TTF, fontSize); err != nil {
		return nil, err
	}
	for row, heading := range headings {
		write(dc, heading, margin, middle(row), 0)
	}
	var file bytes.Buffer
	err := dc.EncodePNG(&file)
	return file.Bytes(), err
}

// draw starts the bars at left, with the middle of the first at y.
func (g barGroup) draw(dc *gg.Context, left, y float64) {
	longest := 1e-9
	for _, b := range g.bars {
		longest = max(longest, b.value)
	}
	for _, b := range g.bars {
		length := b.value / longest * (chartWidth - left - valueWidth - margin)
		dc.SetHexColor(peerColor)
		if b.ours {
			dc.SetHexColor(oursColor)
		}
		dc.DrawRectangle(left, y-rowHeight*3/8, length, rowHeight*3/4)
		dc.Fill()
		write(dc, b.label, left-margin/2, y, 1)
		write(dc, figure(b.value), left+length+margin/3, y, 0)
		y += rowHeight
	}
}

// write centres capitals on y. An anchor of 0 starts the text at x, and 1 ends it there.
func write(dc *gg.Context, text string, x, y, anchor float64) {
	dc.SetHexColor(textColor)
	dc.DrawStringAnchored(text, x, y+fontSize*0.35, anchor, 0)
}

func faceOf(ttf []byte, size float64) (font.Face, error) {
	parsed, err := opentype.Parse(ttf)
	if err != nil {
		return nil, err
	}
	return opentype.NewFace(parsed, &opentype.FaceOptions{Size: size, DPI: 72})
}

func setFont(dc *gg.Context, ttf []byte, size float64) error {
	face, err := faceOf(ttf, size)
	if err == nil {
		dc.SetFontFace(face)
	}
	return err
}
