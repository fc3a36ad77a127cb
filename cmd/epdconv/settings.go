package main

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
	"github.com/epdconv/epdconv/raster"
)

// pictureFlags say how a picture becomes a frame.
type pictureFlags struct {
	panel   panelFlag
	values  map[string]string // the settings that were given
	options epdconv.Options   // what those come to
	read    raster.ReadOptions
}

// register adds the flags that shape a picture and its inks.
func (f *pictureFlags) register(flags *pflag.FlagSet) {
	f.registerGroups(flags, epdconv.PictureGroup, epdconv.InkGroup)
	pixelsFlag(flags, &f.read.MaxPixels, "max-pixels", "250M", "refuse images of more than `COUNT` pixels")
}

func (f *pictureFlags) registerGroups(flags *pflag.FlagSet, groups ...epdconv.Group) {
	for _, s := range epdconv.Settings() {
		if slices.Contains(groups, s.Group) {
			f.add(flags, s)
		}
	}
}

// registerOne adds a setting's flag. A default and a usage, unless they are empty,
// replace the setting's in the help.
func (f *pictureFlags) registerOne(flags *pflag.FlagSet, name, shownDefault, usage string) {
	settings := epdconv.Settings()
	s := settings[slices.IndexFunc(settings, func(s epdconv.Setting) bool { return s.Name == name })]
	s.Default, s.Usage = cmp.Or(shownDefault, s.Default), cmp.Or(usage, s.Usage)
	f.add(flags, s)
}

func (f *pictureFlags) add(flags *pflag.FlagSet, s epdconv.Setting) {
	set := func(text string) error { return f.set(s.Name, text) }
	if !s.IsSwitch() {
		funcFlag(flags, s.Name, s.Default, wrapUsage(s.Usage), set)
	} else {
		flags.VarPF(&switchValue{parsedValue{"false", set}}, s.Name, "", s.Usage).NoOptDefVal = "true"
	}
}

func (f *pictureFlags) set(name, text string) error {
	if f.values == nil {
		f.values = map[string]string{}
	}
	if earlier, repeated := f.values[name]; repeated && name == "invert" {
		text = earlier + "," + text
	}
	f.values[name] = text
	options, err := epdconv.ParseOptions(f.values)
	if err != nil {
		return errors.Unwrap(err) // the flag's name is added later
	}
	f.options = *options
	return nil
}

// wrapUsage breaks a long list of choices.
func wrapUsage(usage string) string {
	const width = 85
	if len(usage) <= width {
		return usage
	}
	end := strings.LastIndexByte(usage[:width], ' ')
	return usage[:end] + "\n" + wrapUsage(usage[end+1:])
}

// sized reports whether --size stands in for a panel.
func (f *pictureFlags) sized() bool { return f.options.Size != epdconv.Size{} }

// followsSource reports whether --size depends on each picture.
func (f *pictureFlags) followsSource() bool { return f.sized() && !f.options.Size.Fixed() }

// resolve returns the panel in the mode for the inks, or what stands in for one, having
// checked the options against it. A size that follows the source is then that for a single pixel.
func (f *pictureFlags) resolve() (panel.Panel, error) {
	p, err := f.findPanel(f.options.Inks)
	if err != nil {
		return p, err
	}
	if err := f.options.Validate(p); err != nil {
		return p, asUsage(asFlagError(err))
	}
	return p.WithInks(f.options.Inks)
}

func (f *pictureFlags) findPanel(inks palette.Inks) (panel.Panel, error) {
	switch {
	case !f.sized():
		return f.panel.resolve()
	case f.panel != "":
		return panel.Panel{}, usagef("--size stands in for a panel: leave out --panel, or use --window to fill a part of it")
	case f.followsSource() && !f.options.Window.Empty():
		return panel.Panel{}, usagef("--window needs a fixed size: give --size WxH or a panel, not --size %v", f.options.Size)
	}
	p := f.options.Size.Panel(image.Pt(1, 1), inks)
	if err := p.Validate(); err != nil {
		return p, usagef("--size: %w", err)
	}
	return p, nil
}

// asFlagError calls a setting that is at fault by its flag.
func asFlagError(err error) error {
	if bad, ok := errors.AsType[*epdconv.OptionError](err); ok {
		return fmt.Errorf("--%s: %w", bad.Name, bad.Err)
	}
	return err
}

// inks returns those of the panel that may be used.
func (f *pictureFlags) inks(p panel.Panel) palette.Inks { return cmp.Or(f.options.Inks, p.Glass.Inks) }

func pixelsFlag(flags *pflag.FlagSet, count *int64, name, shownDefault, usage string) {
	funcFlag(flags, name, shownDefault, usage, func(text string) (err error) {
		*count, err = parsePixels(text)
		return err
	})
}

func parsePixels(text string) (int64, error) {
	digits, scale := strings.ToUpper(text), int64(1)
	if millions, ok := strings.CutSuffix(digits, "M"); ok {
		digits, scale = millions, 1_000_000
	}
	count, err := strconv.ParseUint(digits, 10, 40)
	if err != nil || count == 0 {
		return 0, fmt.Errorf("%q is not a number of pixels; write it like 50000000 or 50M", text)
	}
	return int64(count) * scale, nil
}
