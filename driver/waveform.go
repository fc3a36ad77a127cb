package driver

import (
	"fmt"
	"slices"

	"github.com/epdconv/epdconv/panel"
)

// ssdVoltages take the end of a vendor's table: the end option, and the gate, source
// and VCOM voltages.
var ssdVoltages = []panel.LUTRegister{{Command: 0x3F, Len: 1}, {Command: 0x03, Len: 1}, {Command: 0x04, Len: 3}, {Command: 0x2C, Len: 1}}

// A UC controller's panel setting, and the bit that makes it use an uploaded waveform.
const panelSetting, tableFromRegisters = 0x00, 0x20

// upload replaces the stored waveform.
func (pr *program) upload(c panel.Controller, lut []byte) error {
	registers, size := c.LUT, tableLen(c.LUT)
	switch withVoltages := size + tableLen(ssdVoltages); {
	case size == 0:
		return fmt.Errorf("no way to upload a waveform is known for the %s", c.Name)
	case c.Family == panel.SSD:
		pr.skip(0) // the refresh must not inherit the stages that load the voltages
		switch len(lut) {
		case withVoltages:
			registers = slices.Concat(registers, ssdVoltages)
		case size:
			pr.loadStoredVoltages()
		default:
			return fmt.Errorf("a waveform for the %s has %d raw bytes, not %d; or %d with its voltages", c.Name, size, len(lut), withVoltages)
		}
		pr.skip(ssdReadTemperature | ssdLoadWaveform)
	case len(lut) != size:
		return fmt.Errorf("a waveform for the %s has %d raw bytes, not %d", c.Name, size, len(lut))
	default:
		setting := pr.setup.Data(panelSetting)
		if len(setting) == 0 {
			return fmt.Errorf("a waveform cannot be uploaded to a %s whose init lacks command 00", c.Name)
		}
		setting[0] |= tableFromRegisters
		pr.setup = pr.setup.With(panel.Cmd(panelSetting, setting...))
	}
	for _, register := range registers {
		pr.setup, lut = append(pr.setup, panel.Cmd(register.Command, lut[:register.Len]...)), lut[register.Len:]
	}
	return nil
}

func tableLen(registers []panel.LUTRegister) (n int) {
	for _, register := range registers {
		n += register.Len
	}
	return n
}

// loadStoredVoltages loads an SSD controller's stored waveform, for the voltages that
// come with it, unless the setup has set them already.
func (pr *program) loadStoredVoltages() {
	const vcom = 0x2C
	loads := func(s panel.Step) bool {
		return s.Command == ssdUpdateControl && len(s.Data) > 0 && s.Data[0]&ssdLoadWaveform != 0
	}
	stages := byte(ssdReadTemperature | ssdLoadWaveform)
	switch i := slices.IndexFunc(pr.start, loads); {
	case pr.setup.Data(vcom) != nil:
		return
	case i >= 0:
		stages = pr.start[i].Data[0] & (stages | ssdSecondMode)
	case slices.ContainsFunc(pr.setup, loads):
		return
	}
	pr.setup = append(pr.setup, panel.Cmd(ssdUpdateControl, ssdClockOnAndOff|stages), panel.Cmd(0x20), waitStep)
}
