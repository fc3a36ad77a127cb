package driver

import (
	"fmt"
	"image"
	"slices"

	"github.com/epdconv/epdconv/pack"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
)

// The SSD command that says what an activation does, and some of its bits.
const (
	ssdUpdateControl   = 0x22
	ssdReadTemperature = 0x20
	ssdLoadWaveform    = 0x10
	ssdSecondMode      = 0x08
	ssdAnalogOff       = 0x02
	ssdClockOnAndOff   = 0x81
	ssdEveryStage      = 0xF7 // what an activation does until it is told otherwise
)

const (
	ssdTable      = 0x32 // takes the waveform
	ssdSecondChip = 0x80 // is added to a command for the second controller of a cascade
)

// Waveforms exist for about this range. Higher values select the fast ones.
const coldest, hottest = -25, 60

// A program is a panel's sequences for one refresh, adjusted to the options.
type program struct {
	refresh panel.Refresh
	layout  pack.Layout
	setup   panel.Sequence // after the reset
	rewind  panel.Sequence // before each plane
	start   panel.Sequence
}

func (o *Options) program(p panel.Panel, mode panel.RefreshMode) (*program, error) {
	refresh, err := p.Refresh(mode)
	if err != nil {
		return nil, err
	}
	if refresh.Init != nil {
		p.Init = refresh.Init
	}
	pr := &program{refresh: refresh, setup: p.Init, start: refresh.Start}
	if err := pr.address(p, o.EntryMode); err != nil {
		return nil, err
	}
	if o.Border != panel.DefaultBorder {
		step, err := p.Border(o.Border)
		if err != nil {
			return nil, err
		}
		pr.setup = pr.setup.With(step)
	}
	if o.Temperature != nil {
		if err := pr.forceTemperature(p, *o.Temperature); err != nil {
			return nil, err
		}
	}
	pr.setup = slices.Concat(pr.setup, refresh.Prepare)
	if p.Controller.NeedsTable && slices.Concat(pr.setup, pr.start).Data(ssdTable) == nil {
		return nil, fmt.Errorf("the %s stores no waveform, and the %v refresh of %s uploads none: add command 32", p.Controller.Name, mode, p.Name)
	}
	if o.LUT != nil {
		return pr, pr.upload(p.Controller, o.LUT)
	}
	return pr, nil
}

func (pr *program) address(p panel.Panel, mode pack.EntryMode) (err error) {
	if pr.layout, err = p.Layout(mode); err != nil {
		return err
	}
	if pr.refresh.Inverted {
		pr.layout = negative(pr.layout)
	}
	addressing, err := p.Addressing(p.Bounds(), mode)
	if err != nil {
		return err
	}
	if p.Controller.Family == panel.SSD {
		for _, step := range addressing {
			if counter := step.Command &^ ssdSecondChip; counter == 0x4E || counter == 0x4F {
				pr.rewind = append(pr.rewind, step)
			}
		}
		// Narrowed sources are an offset already, and the two would add up.
		const ramOptions, narrow = 0x21, 0x80
		if options := p.Init.Data(ramOptions); p.XOffset != 0 && len(options) == 2 {
			addressing = append(addressing, panel.Cmd(ramOptions, options[0], options[1]&^narrow))
		}
	} else if mode == (pack.EntryMode{}) {
		return nil // Init has the scan directions already
	}
	pr.setup = pr.setup.With(addressing...)
	return nil
}

func (pr *program) forceTemperature(p panel.Panel, celsius int) error {
	c := p.Controller
	if c.SensorOnly {
		return fmt.Errorf("no way to set the temperature is known for the %s: leave it out", c.Name)
	}
	if celsius < coldest || celsius > hottest {
		return fmt.Errorf("a temperature of %d °C is out of range: use %d to %d", celsius, coldest, hottest)
	}
	const ucTemperature = 0xE5
	if r := pr.refresh; r.Mode == panel.Fast || c.Family == panel.UC && r.Mode == panel.Partial && slices.Concat(r.Init, r.Prepare).Data(ucTemperature) != nil {
		return fmt.Errorf("a %v refresh has one waveform for all temperatures: leave the temperature out", r.Mode)
	}
	if pr.refresh.Mode == panel.Full && (p.Glass.Inks == palette.Gray4 || !pr.choosesWaveform(c.Family)) {
		return fmt.Errorf("%s does not choose this waveform by the temperature that it is given: leave the temperature out", p.Name)
	}
	switch c.Family {
	case panel.SSD:
		register := []byte{byte(celsius), 0}
		if c.ShortTemperature {
			register = register[:1]
		}
		pr.setup = slices.Concat(pr.setup, panel.Sequence{panel.Cmd(0x1A, register...)})
		pr.skip(ssdReadTemperature)
	case panel.UC:
		pr.setup = pr.setup.With(panel.Cmd(0xE0, 0x02), panel.Cmd(ucTemperature, byte(celsius)))
	case panel.JD:
		pr.setup = slices.Concat(pr.setup, panel.Sequence{panel.Cmd(0xE0, 0x02), panel.Cmd(0xE6, byte(celsius)), panel.Cmd(0xA5), waitStep})
	}
	return nil
}

// choosesWaveform reports whether the refresh picks a stored waveform as it starts.
func (pr *program) choosesWaveform(f panel.Family) bool {
	switch f {
	case panel.SSD:
		return pr.stages()&ssdLoadWaveform != 0
	case panel.UC:
		setting := pr.setup.Data(panelSetting)
		return len(setting) == 0 || setting[0]&tableFromRegisters == 0
	}
	return true
}

// stages returns what an SSD controller does in the refresh.
func (pr *program) stages() byte {
	if control := slices.Concat(pr.setup, pr.start).Data(ssdUpdateControl); len(control) > 0 {
		return control[0]
	}
	return ssdEveryStage
}

// skip takes stages out of an SSD controller's refresh.
func (pr *program) skip(stages byte) {
	control := panel.Cmd(ssdUpdateControl, pr.stages()&^stages)
	if pr.start.Data(ssdUpdateControl) == nil {
		pr.start = slices.Concat(panel.Sequence{control}, pr.start)
	}
	pr.start = pr.start.With(control)
}

// writes returns the commands that fill the RAM. Both frames are always sent whole,
// which is right whether or not the controller swaps or keeps its RAM.
func (pr *program) writes(p panel.Panel, previous, frame *image.Paletted) (steps panel.Sequence, err error) {
	planes, err := pr.layout.Pack(frame)
	if err != nil {
		return nil, err
	}
	if p.PreviousCommand != 0 {
		layout := pr.layout
		switch {
		case pr.refresh.FromNegative:
			previous, layout = frame, negative(layout)
		case p.Controller.Family == panel.SSD && pr.refresh.Mode != panel.Partial:
			previous = frame
		case previous == nil:
			previous = whiteFrame(p)
		}
		old, err := layout.Pack(previous)
		if err != nil {
			return nil, err
		}
		steps = pr.write(p, p.PreviousCommand, old, 0)
	}
	for i, plane := range pr.layout.Planes {
		steps = append(steps, pr.write(p, plane.Command, planes, i)...)
	}
	if p.BlankCommand != 0 {
		blank := slices.Repeat([][]byte{make([]byte, len(planes[0]))}, len(planes))
		steps = append(steps, pr.write(p, p.BlankCommand, blank, 0)...)
	}
	return steps, nil
}

// write returns the commands that fill a RAM with plane i of a packed frame, in one
// controller or in both.
func (pr *program) write(p panel.Panel, command byte, packed [][]byte, i int) panel.Sequence {
	left := panel.Cmd(command, packed[i]...)
	if pr.layout.Halves == pack.Undivided {
		left.Data = pr.padRows(p, left.Data)
		return append(slices.Clone(pr.rewind), left)
	}
	right := panel.Cmd(command, packed[len(packed)/2+i]...)
	switch p.Pairing {
	case panel.Cascaded:
		right.Command |= ssdSecondChip
		return append(slices.Clone(pr.rewind), left, right)
	case panel.Switched:
		const choose, both, rightHalf, leftHalf = 0xA2, 0x00, 0x01, 0x02
		return panel.Sequence{panel.Cmd(choose, leftHalf), left, panel.Cmd(choose, rightHalf), right, panel.Cmd(choose, both)}
	}
	return panel.Sequence{{Action: panel.SelectFirst}, left, {Action: panel.SelectSecond}, right}
}

// padRows lengthens the rows for a JD controller that Init tells of more columns than
// the glass has.
func (pr *program) padRows(p panel.Panel, data []byte) []byte {
	const resolution, pixelsPerByte = 0x61, 4
	size, stride := p.Init.Data(resolution), len(data)/p.Height
	if p.Controller.Family != panel.JD || len(size) != 4 {
		return data
	}
	spare := (int(size[0])<<8+int(size[1]))/pixelsPerByte - stride
	if spare <= 0 {
		return data
	}
	padded, at := make([]byte, (stride+spare)*p.Height), 0
	if pr.layout.EntryMode.XDecrement {
		at = spare
	}
	for row := range slices.Chunk(data, stride) {
		copy(padded[at:], row)
		at += stride + spare
	}
	return padded
}

// negative returns the layout that flips every bit.
func negative(layout pack.Layout) pack.Layout {
	layout.Planes = slices.Clone(layout.Planes)
	for i, plane := range layout.Planes {
		layout.Planes[i] = plane.Inverted()
	}
	return layout
}
