package export

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
)

func encodePNG(picture *image.Paletted, encoding Encoding) ([]byte, error) {
	// The colour type follows the picture's type, and the depth the length of its palette.
	var typed image.Image = picture
	switch encoding {
	case RGB:
		typed = redrawn(image.NewRGBA(picture.Rect), picture)
	case Gray:
		typed = redrawn(image.NewGray(picture.Rect), picture)
	case TRMNL:
		return encodeForTRMNL(picture)
	}
	var file bytes.Buffer
	err := png.Encode(&file, typed)
	return file.Bytes(), err
}

func redrawn(dst draw.Image, src image.Image) image.Image {
	draw.Draw(dst, dst.Bounds(), src, src.Bounds().Min, draw.Src)
	return dst
}
