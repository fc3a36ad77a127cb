package main

import (
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/export"
	"github.com/epdconv/epdconv/internal/cmdline"
	"github.com/epdconv/epdconv/internal/enum"
	"github.com/epdconv/epdconv/pack"
	"github.com/epdconv/epdconv/panel"
	"github.com/epdconv/epdconv/raster"
)

// outputFlags say where frames go, and in what form.
type outputFlags struct {
	path     string
	format   string
	split    bool
	native   bool
	encoding string
	preview  string
	measured bool
	explain  string
	symbol   string

	preset  pack.Preset
	layout  pack.Options
	options string // as a source file records them
}

func (f *outputFlags) register(flags *pflag.FlagSet, picture *pictureFlags) {
	flags.StringVarP(&f.path, "output", "o", "", "`PATH` of a file or folder, or - for standard output")
	flags.StringVar(&f.format, "format", "", "`FORMAT` of the output, if not its extension: "+formatNames())
	flags.BoolVar(&f.split, "split", false, "write one file for each plane, or a black and white picture for each ink")
	flags.BoolVar(&f.native, "native", false, "lay a PNG, BMP or XBM as the panel lies, and not upright")
	flags.StringVar(&f.encoding, "encoding", "", "`KIND` of pixels in a PNG or BMP: indexed or rgb, and for a PNG also gray or trmnl")
	flags.StringVar(&f.symbol, "symbol", "", "`NAME` of the array in source code (default from the image's name)")
	registerPreview(flags, &f.preview, &f.measured)
	picture.registerGroups(flags, epdconv.LayoutGroup)
}

// resolve returns the panel, or what stands in for one, and notes how frames are made.
func (f *outputFlags) resolve(flags *pflag.FlagSet, picture *pictureFlags) (panel.Panel, error) {
	if r := &picture.options.Raster; picture.sized() && r.Rotate == raster.RotateAuto {
		r.Rotate = raster.Rotate0 // for callers that draw at the turned size
	}
	f.preset, f.layout = picture.options.Preset, picture.options.Pack
	f.recordOptions(flags, picture)
	return picture.resolve()
}

// namesOneFile reports whether the output or the preview is a file that only one frame can fill.
func (f *outputFlags) namesOneFile() bool {
	extension := filepath.Ext(f.path)
	if extension == "" && f.path != standardStream {
		return (f.path == "" || isFolder(f.path)) && filepath.Ext(f.preview) != ""
	}
	format, _ := chooseFormat(f.format, extension) // the plan tells of its error
	return !format.IsSource() || filepath.Ext(f.preview) != ""
}

// recordOptions notes the flags that shape the bytes.
func (f *outputFlags) recordOptions(flags *pflag.FlagSet, picture *pictureFlags) {
	var line cmdline.Line
	if !picture.sized() {
		line.Add("panel", filepath.Base(picture.panel.name()), false)
	}
	flags.VisitAll(func(flag *pflag.Flag) {
		switch {
		case !flag.Changed, flag.Name == "panel":
		case flag.Name == "invert": // which adds up when it is repeated
			line.Add(flag.Name, f.layout.Invert, false)
		default:
			line.Add(flag.Name, flag.Value.String(), flag.Value.Type() == "bool")
		}
	})
	f.options = line.String()
}

func formatNames() string {
	var names []string
	for _, f := range export.Formats() {
		names = append(names, f.String())
	}
	return enum.Or(names)
}

// chooseFormat goes by the name if there is one, and else by the extension.
func chooseFormat(name, extension string) (export.Format, error) {
	byExtension, known := export.ByExtension(extension)
	if name == "" {
		if !known {
			return 0, usagef("the extension %s names no output format: add --format with %s", extension, formatNames())
		}
		return byExtension, nil
	}
	var byName export.Format
	if err := byName.UnmarshalText([]byte(name)); err != nil {
		return 0, asUsage(err)
	}
	if (byName == export.CSource || byName == export.CPPSource) && (byExtension == export.CHeader || byExtension == export.CPPHeader) {
		return byExtension, nil // "c" names the language, and a header must stay one
	}
	return byName, nil
}

// isDumpName reports whether a path ends as a dump's may.
func isDumpName(path string) bool {
	format, known := export.ByExtension(filepath.Ext(path))
	return known && format == export.Dump
}
