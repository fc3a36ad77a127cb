package unpack

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/epdconv/epdconv/export"
	"github.com/epdconv/epdconv/export/internal/array"
	"github.com/epdconv/epdconv/export/unpack/internal/arrayscan"
	"github.com/epdconv/epdconv/internal/enum"
	"github.com/epdconv/epdconv/internal/textfile"
)

// MaxBytes is the length of the longest file that is read.
const MaxBytes = 64 << 20

// File is a dump, or text with hex or arrays in it.
type File struct {
	// Name goes into errors, and names bytes that have no name of their own. Its
	// extension decides where a dump could pass for text.
	Name string
	Data []byte
}

var sourceExtensions = []string{".h", ".hh", ".hpp", ".c", ".cc", ".cpp", ".ino", ".inc", ".xbm", ".py", ".rs", ".go", ".hex", ".txt"}

// IsSourceName reports whether a file's extension is that of source code or hex.
func IsSourceName(name string) bool {
	return slices.Contains(sourceExtensions, strings.ToLower(filepath.Ext(name)))
}

func isDumpName(name string) bool {
	extension := filepath.Ext(name)
	format, known := export.ByExtension(extension)
	return extension != "" && known && format == export.Dump
}

// HasArrays reports whether the file is text with hex or an array that can be read.
func (f File) HasArrays() bool {
	arrays, _ := f.arrays(false)
	return slices.ContainsFunc(arrays, isReadable)
}

// Bytes returns what the file holds, be that raw, hex or one array. It is for data
// that is no picture, such as a waveform. Fits says whether some bytes would do. Text
// is never taken as raw just because it fits. Errors do not name the file.
func (f File) Bytes(fits func([]byte) bool) ([]byte, error) {
	arrays, err := f.arrays(fits(f.Data) && !isText(f.Data))
	switch {
	case err != nil:
		return nil, err
	case arrays == nil:
		return append([]byte{}, f.Data...), nil
	case len(arrays) > 1:
		names := namesOf(f.groupByRecord(arrays))
		return nil, fmt.Errorf("there are %d arrays in it: keep only one, such as %s", len(arrays), enum.Or(names[:min(len(names), 6)]))
	}
	return arrays[0].Data, arrays[0].Err
}

func isReadable(a arrayscan.Array) bool { return a.Err == nil }

// arrays returns none if the file holds raw bytes. Those can pass for text, as a
// stripe of 0x33 does for hex, so rawFits says whether the file would do as it is.
func (f File) arrays(rawFits bool) ([]arrayscan.Array, error) {
	if len(f.Data) > MaxBytes {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB", MaxBytes>>20)
	}
	arrays, err := arrayscan.Find(f.Data)
	readable := slices.IndexFunc(arrays, isReadable)
	switch {
	case readable >= 0 && (!rawFits || arrays[readable].Name != "" || len(arrays[readable].Comments) > 0):
		return arrays, nil
	case IsSourceName(f.Name) && (!rawFits || !errors.Is(err, arrayscan.ErrNone)):
		return arrays, err
	case rawFits, isDumpName(f.Name), !isText(f.Data):
		return nil, nil
	}
	return arrays, err
}

// isText reports whether a file has spaces, lines or commas, and no control characters.
func isText(file []byte) bool {
	text, err := textfile.DecodeCode(file)
	isControl := func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\f' }
	return err == nil && strings.ContainsAny(text, " ,\n") && !strings.ContainsFunc(text, isControl)
}

func (f File) bitmaps(rawFits bool) ([]Bitmap, error) {
	if len(f.Data) == 0 {
		return nil, errors.New("the file is empty")
	}
	arrays, err := f.arrays(rawFits)
	if err != nil {
		return nil, err
	} else if arrays == nil {
		arrays = []arrayscan.Array{{Data: f.Data}}
	}
	return f.groupByRecord(arrays), nil
}

// groupByRecord makes a bitmap of the arrays after each record, and of each other array.
func (f File) groupByRecord(arrays []arrayscan.Array) []Bitmap {
	bitmaps := make([]Bitmap, 0, len(arrays))
	for _, a := range arrays {
		b := Bitmap{Name: cmp.Or(a.Name, f.stem()), file: f.Name, parts: [][]byte{a.Data}, hint: a.Hint, err: a.Err}
		if a.Name != "" {
			b.symbols = []string{a.Name}
		}
		for _, comment := range a.Comments {
			if record, found, err := array.ParseRecord(comment); found {
				b.record, b.err = &record, cmp.Or(b.err, err)
			}
		}
		if last := len(bitmaps) - 1; last >= 0 && b.record == nil && bitmaps[last].lacksPlane() {
			bitmaps[last] = bitmaps[last].pairedWith(b)
		} else {
			bitmaps = append(bitmaps, b)
		}
	}
	return bitmaps
}

func (f File) stem() string {
	if f.Name == "" {
		return "image"
	}
	base := filepath.Base(f.Name)
	return cmp.Or(strings.TrimSuffix(base, filepath.Ext(base)), base)
}
