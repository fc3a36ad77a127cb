package heif

import (
	"cmp"
	"image"
	"slices"
)

// tileFile makes one tile a file of its own. So tiles can be decoded side by side
// and shrunk at once, and it is of no account that one decoder drops alpha and
// another ignores rotation. The file's picture may be larger than the tile.
func (g *grid) tileFile(tile *item) ([]byte, error) {
	data, err := tile.data(g.fileSize)
	if err := cmp.Or(err, checkCodedSize(tile, data)); err != nil {
		return nil, err
	}
	var properties []box
	for _, kind := range []string{"ispe", "hvcC", "av1C", "pixi", "a1op", "lsel"} {
		if body := findBox(tile.properties, kind); body != nil {
			properties = append(properties, box{kind, body})
		}
	}
	if g.nclx != nil {
		properties = append(properties, box{"colr", append([]byte("nclx"), g.nclx...)})
	}
	if tile.kind == "av01" {
		return buildFile("avif", tile.kind, properties, data, g.tileSize, 1), nil
	}
	// The embedded decoder garbles rows that are any shorter, so a narrow tile is repeated.
	const minWidth = 128
	copies := (minWidth + g.tileSize.X - 1) / g.tileSize.X
	return buildFile("heic", tile.kind, properties, data, g.tileSize, copies), nil
}

// buildFile makes a file that shows copies of a coded picture in a row. The first
// property is the picture's size.
func buildFile(brand, kind string, properties []box, data []byte, size image.Point, copies int) []byte {
	const essential, hidden = 0x80, 1
	plain := u32(0) // version and flags
	head := slices.Concat(newBox("ftyp", []byte(brand), u32(0), []byte(brand+"mif1miaf")), u32(0), []byte("mdat"))
	layout := slices.Concat([]byte{0, 1, 0, byte(copies - 1)}, u32(copies*size.X), u32(size.Y))

	var ipco, indices []byte
	for i, p := range properties {
		ipco, indices = append(ipco, newBox(p.kind, p.body)...), append(indices, byte(i+1))
		if p.kind != "ispe" && p.kind != "pixi" {
			indices[i] |= essential
		}
	}
	var count int
	var iinf, iloc, ipma, ids, iref []byte
	add := func(kind string, offset, length int, indices ...byte) {
		count++
		flags := 0
		if copies > 1 && kind != "grid" {
			flags = hidden // or heif-convert writes a file for each
		}
		iinf = append(iinf, newBox("infe", u32(2<<24|flags), u16(count), u16(0), []byte(kind+"\x00"))...)
		iloc = slices.Concat(iloc, u16(count), u16(0), u16(1), u32(len(head)+offset), u32(length))
		ipma = slices.Concat(ipma, u16(count), []byte{byte(len(indices))}, indices)
	}
	for range copies {
		add(kind, len(layout), len(data), indices...)
		ids = append(ids, u16(count)...)
	}
	if copies > 1 {
		ipco = append(ipco, newBox("ispe", plain, layout[4:])...)
		add("grid", 0, len(layout), byte(len(properties)+1))
		iref = newBox("iref", plain, newBox("dimg", u16(count), u16(copies), ids))
	}
	return slices.Concat(head[:len(head)-8], newBox("mdat", layout, data), newBox("meta", plain,
		newBox("hdlr", plain, u32(0), []byte("pict"), make([]byte, 13)),
		newBox("pitm", plain, u16(count)),
		newBox("iloc", plain, u16(0x4400), u16(count), iloc),
		newBox("iinf", plain, u16(count), iinf),
		iref,
		newBox("iprp", newBox("ipco", ipco), newBox("ipma", plain, u32(count), ipma))))
}
