package sim

import (
	"image"
	"math/bits"

	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
)

// ssd is the SSD1680 and its relatives.
type ssd struct {
	*controller
	x, y            int // the address counter, in bytes and rows
	hasWaveform     bool
	uploaded        bool // the waveform is the one in register 32
	storedGrays     bool // the waveform is the stored one of four greys
	column          int  // what 4E was sent
	hasVCOM         bool
	fastWaveform    bool
	detectedLow     bool
	detectedUnready bool
}

// The registers that the simulation looks at.
const (
	ssdGates       = 0x01
	ssdSleepMode   = 0x10
	ssdEntryMode   = 0x11
	ssdTemperature = 0x1A
	ssdRAMOptions  = 0x21
	ssdStages      = 0x22
	ssdVCOM        = 0x2C
	ssdTable       = 0x32
	ssdOptions     = 0x37
	ssdBorder      = 0x3C
	ssdReadPlane   = 0x41
	ssdWindowX     = 0x44
	ssdWindowY     = 0x45
	ssdPatternRed  = 0x46
	ssdPatternBW   = 0x47
)

// The bits of the entry mode.
const xIncrement, yIncrement, yFirst = 0x01, 0x02, 0x04

// masks returns the bits of the address counter.
func (c *ssd) masks() (x, y int) {
	if c.model.wideX {
		return 0x7F, 0x3FF
	}
	return 0x3F, 0x1FF
}

// byteColumn returns the column of bytes that an X address means.
func (c *ssd) byteColumn(address int) int {
	if c.model.wideX {
		address /= 8
	}
	mask, _ := c.masks()
	return address & mask
}

// withByte returns a number with one of its bytes replaced, counting from the lowest.
func withByte(number, index int, b byte) int { return number&^(0xFF<<(8*index)) | int(b)<<(8*index) }

func (c *ssd) reset() { *c = ssd{controller: c.controller} }

func (c *ssd) commands() map[byte]command {
	lastSource, lastGate := c.limits.X-1, c.limits.Y-1
	windowX := []byte{0, byte(lastSource / 8)}
	if c.model.wideX {
		windowX = []byte{0, 0, byte(lastSource), byte(lastSource >> 8)}
	}
	_, yMask := c.masks()
	programs := command{programs: true}
	commands := lengths{
		0x03: exactly(1), 0x04: exactly(3), 0x0C: exactly(4), 0x18: exactly(1), 0x1C: exactly(3),
		ssdRAMOptions: exactly(2), 0x2B: exactly(2), ssdOptions: exactly(10),
		0x3F: exactly(1), ssdReadPlane: exactly(1), 0x7F: exactly(0),
	}.commands(map[byte]command{
		ssdGates:       {span: exactly(3), initial: []byte{byte(lastGate), byte(lastGate >> 8)}},
		ssdEntryMode:   {span: exactly(1), initial: []byte{xIncrement | yIncrement}},
		ssdTemperature: {span: span{1, 2}, initial: []byte{0x7F, 0xF0}}, // drivers send either length to either model
		ssdStages:      {span: exactly(1), initial: []byte{0xF7}},       // FF by the datasheets, but drivers that never set it get a full refresh
		ssdVCOM:        {span: exactly(1), run: func() { c.hasVCOM = true }},
		ssdBorder:      {span: exactly(1), initial: []byte{0xC0}},
		ssdWindowX:     {span: exactly(len(windowX)), initial: windowX},
		ssdWindowY:     {span: exactly(4), initial: []byte{0, 0, byte(lastGate), byte(lastGate >> 8)}},

		ssdSleepMode: {span: exactly(1), run: c.enterSleep},
		0x12:         {run: c.softwareReset},
		0x14:         {span: span{0, 1}, run: c.detectHighVoltage},
		0x15:         {span: span{0, 1}, run: c.detectSupply},
		0x20:         {run: c.activate},
		0x31:         {run: func() { c.loadWaveform(); c.occupy("the loading of a waveform", briefTime, nil) }},
		ssdTable:     {span: exactly(153), run: func() { c.hasWaveform, c.uploaded, c.fastWaveform, c.storedGrays = true, true, false, false }},
		0x34:         {run: func() { c.occupy("the CRC calculation", briefTime, nil) }},

		0x24:          {span: anyLength, store: func(i int, b byte) { c.writeRAM(c.ram[0], i, b) }},
		0x26:          {span: anyLength, store: func(i int, b byte) { c.writeRAM(c.ram[1], i, b) }},
		ssdPatternRed: {span: exactly(1), run: func() { c.fill(c.ram[1], c.registers[ssdPatternRed][0]) }},
		ssdPatternBW:  {span: exactly(1), run: func() { c.fill(c.ram[0], c.registers[ssdPatternBW][0]) }},
		0x4E:          {span: exactly(len(windowX) / 2), store: func(i int, b byte) { c.column = withByte(c.column, i, b); c.x = c.byteColumn(c.column) }},
		0x4F:          {span: exactly(2), store: func(i int, b byte) { c.y = withByte(c.y, i, b) & yMask }},

		0x1B: reads(c.temperature),
		0x27: {answer: c.readRAM},
		0x2D: reads(c.displayOptions),
		0x2F: readsStatus(c.status),
		0x0A: readsZeros(4), 0x2E: readsZeros(10), 0x35: readsZeros(2),

		0x08: programs, 0x09: programs, 0x28: programs, 0x29: programs, 0x2A: programs,
		0x30: programs, 0x36: programs, 0x38: programs, 0x39: programs,
	})
	if c.model.revision != 0 {
		commands[0x1F] = reads(func() []byte { return []byte{c.model.revision} })
	}
	return commands
}

func (c *ssd) softwareReset() {
	c.restart()
	c.occupy("the software reset", resetTime, nil)
}

func (c *ssd) enterSleep() {
	if mode := c.registers[ssdSleepMode][0] & 3; mode != 0 {
		c.sleep(mode == 1)
	}
}

func (c *ssd) detectHighVoltage() {
	c.detectedUnready = !c.needPower("command 14")
	c.occupy("the check of the high voltages", briefTime, nil)
}

func (c *ssd) detectSupply() {
	c.detectedLow = c.needPower("command 15") && c.lowSupply
	c.occupy("the check of the supply", briefTime, nil)
}

func (c *ssd) status() byte {
	const chipID = 0x01
	return flag(c.detectedUnready, 0x20) | flag(c.detectedLow, 0x10) | flag(c.operation != nil, 0x04) | chipID
}

func (c *ssd) temperature() []byte {
	if c.model.wholeOnly {
		return c.registers[ssdTemperature][:1]
	}
	return c.registers[ssdTemperature]
}

func (c *ssd) displayOptions() []byte {
	options := c.registers[ssdOptions]
	return append([]byte{options[0], c.registers[ssdVCOM][0]}, options[1:]...)
}

// address returns the row or pixel column at an offset in a register.
func (c *ssd) address(register byte, offset int) int {
	r := c.registers[register]
	_, mask := c.masks()
	return (int(r[offset]) | int(r[offset+1])<<8) & mask
}

// An axis is one half of the address counter, with its side of the window.
type axis struct {
	counter          *int
	start, end, mask int
	increment        bool
}

// step moves the counter on, and reports whether it went back to the start.
func (a axis) step() bool {
	switch {
	case *a.counter == a.end:
		*a.counter = a.start
		return true
	case a.increment:
		*a.counter = (*a.counter + 1) & a.mask
	default:
		*a.counter = (*a.counter - 1) & a.mask
	}
	return false
}

func (a axis) length() int {
	if a.increment {
		return (a.end-a.start)&a.mask + 1
	}
	return (a.start-a.end)&a.mask + 1
}

// step moves the address counter on, and returns the number of bytes in the window.
func (c *ssd) step() int {
	mode, windowX := c.registers[ssdEntryMode][0], c.registers[ssdWindowX]
	xMask, yMask := c.masks()
	left, right := int(windowX[0]), int(windowX[1])
	if c.model.wideX {
		left, right = c.address(ssdWindowX, 0), c.address(ssdWindowX, 2)
	}
	first := axis{&c.x, c.byteColumn(left), c.byteColumn(right), xMask, mode&xIncrement != 0}
	second := axis{&c.y, c.address(ssdWindowY, 0), c.address(ssdWindowY, 2), yMask, mode&yIncrement != 0}
	if mode&yFirst != 0 {
		first, second = second, first
	}
	if first.step() {
		second.step()
	}
	return first.length() * second.length()
}

// ordered puts the first pixel of a byte first in the direction that X travels.
func (c *ssd) ordered(b byte) byte {
	if c.registers[ssdEntryMode][0]&xIncrement == 0 {
		return bits.Reverse8(b)
	}
	return b
}

func (c *ssd) writeRAM(p *plane, index int, b byte) {
	c.store(p, c.x, c.y, c.ordered(b))
	if size := c.step(); index >= size {
		c.reportOverrun(size)
	}
}

// readRAM answers with a dummy byte first.
func (c *ssd) readRAM(index int) (b byte, ok bool) {
	if index > 0 {
		p := c.ram[c.registers[ssdReadPlane][0]&1]
		if i, inside := p.index(c.x, c.y); inside {
			b = c.ordered(p.bytes[i])
		}
		c.step()
	}
	return b, true
}

// fill writes a chequerboard, whose squares may be as large as the RAM.
func (c *ssd) fill(p *plane, pattern byte) {
	first, height, width := int(pattern>>7), 8<<(pattern>>4&7), 1<<(pattern&7)
	for row := range p.rows {
		for column := range p.stride {
			c.store(p, column, row, flag((first+row/height+column/width)%2 == 1, 0xFF))
		}
	}
	c.occupy("the filling of the RAM", briefTime, nil)
}

func (c *ssd) loadWaveform() {
	if c.model.storesNothing {
		return
	}
	celsius := int8(c.registers[ssdTemperature][0])
	c.hasWaveform, c.hasVCOM, c.uploaded = true, true, false
	c.fastWaveform, c.storedGrays = celsius >= fastFrom, c.storesGraysAt(celsius)
}

// activate goes through the stages that command 22 chose.
func (c *ssd) activate() {
	const analogOn, sense, load, mode2, display, analogOff = 0x40, 0x20, 0x10, 0x08, 0x04, 0x02
	stages := c.registers[ssdStages][0]
	duration := loadTime
	if stages&analogOn != 0 {
		c.powered, duration = true, duration+powerOnTime
	}
	if stages&analogOff != 0 {
		duration += powerOffTime
	}
	if stages&sense != 0 {
		copy(c.registers[ssdTemperature], []byte{byte(c.celsius), 0})
	}
	if stages&load != 0 {
		c.loadWaveform()
	}
	done := func() { c.powered = c.powered && stages&analogOff == 0 }
	switch {
	case stages&display == 0, !c.needPower("a refresh"):
	case !c.hasWaveform && c.model.storesNothing:
		c.report(NoWaveform, "the refresh has no waveform, as the %s stores none: send one with command 32", c.name)
	case !c.hasWaveform:
		c.report(NoWaveform, "the refresh has no waveform: load the stored one with bit 10 of command 22, or send one with command 32")
	default:
		if !c.hasVCOM {
			c.report(NoWaveform, "the waveform has no voltages: send them with commands 03, 04 and 2C, or load the stored waveform before command 32")
		}
		// Colour glass has no old frame, and the same waveform for both modes.
		c.refresh(c.scan(stages&mode2 != 0 && c.monochrome() && !c.model.oneMode, done))
		return
	}
	c.occupy("an activation", duration, done)
}

func (c *ssd) scan(differential bool, done func()) scan {
	const bottomUp, narrow, pingPong = 0x01, 0x80, 0x40
	options := c.registers[ssdRAMOptions]
	outputs := image.Rect(0, 0, c.limits.X, c.address(ssdGates, 0)+1)
	if c.model.narrows && options[1]&narrow != 0 {
		outputs.Min.X, outputs.Max.X = 8, c.limits.X-8
	}
	color := c.colorInk()
	grays, hasGrays := c.grays()
	differential = differential && !hasGrays
	return scan{
		differential: differential, fast: c.fastWaveform,
		outputs: outputs, flipY: c.registers[ssdGates][2]&bottomUp != 0,
		window: image.Rectangle{Max: outputs.Size()}, border: c.borderDrive(),
		ink: func(at image.Point) (palette.Ink, bool) {
			white := optedBit(c.ram[0], at, options[0])
			switch {
			case hasGrays:
				return grays[flag(white, 1)|flag(optedBit(c.ram[1], at, options[0]>>4), 2)], true
			case differential:
				return blackOrWhite(white), white != optedBit(c.ram[1], at, options[0]>>4)
			case color != palette.Black && optedBit(c.ram[1], at, options[0]>>4):
				return color, true
			}
			return blackOrWhite(white), true
		},
		done: func() {
			if differential && c.registers[ssdOptions][5]&pingPong != 0 {
				c.ram[0], c.ram[1] = c.ram[1], c.ram[0]
			}
			done()
		},
	}
}

// optedBit returns a pixel as the low four bits of a RAM option make it.
func optedBit(p *plane, at image.Point, option byte) bool {
	const bypass, invert = 0x04, 0x08
	return (option&bypass == 0 && p.pixel(at) == 1) != (option&invert != 0)
}

func (c *ssd) borderDrive() panel.Border {
	const followsLUT, floating = 0, 3
	switch setting := c.registers[ssdBorder][0]; {
	case setting>>6 == floating:
		return panel.FloatingBorder
	case setting>>6 != followsLUT:
		return c.border // a fixed level is no waveform
	case setting&2 != 0 && !c.monochrome():
		return borderOf(c.colorInk())
	default:
		return borderOf(blackOrWhite(setting&1 != 0))
	}
}
