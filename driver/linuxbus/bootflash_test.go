package linuxbus

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/epdconv/epdconv/panel"
)

const bootFlash = "/dev/spidev10.0"

func TestBootFlashIsNeverOpened(t *testing.T) {
	const pi5Tree = "raspberrypi,5-model-b\x00brcm,bcm2712\x00"
	hosts := map[string]func(*fakeKernel){
		"tree in proc": func(k *fakeKernel) { k.texts["/proc/device-tree/compatible"] = pi5Tree },
		"tree in sys":  func(k *fakeKernel) { k.texts["/sys/firmware/devicetree/base/compatible"] = pi5Tree },
		"chip":         pi5,
		"chip, though the tree differs": func(k *fakeKernel) {
			pi5(k)
			k.texts["/proc/device-tree/compatible"] = "linux,dummy-virt\x00"
		},
		"unreadable chip": func(k *fakeKernel) { k.denied = map[string]string{"/dev/gpiochip0": "gpio"} },
		"no chips":        func(k *fakeKernel) { k.chips = nil },
	}
	routes := map[string]func(*fakeKernel){
		bootFlash:   func(*fakeKernel) {},
		"/tmp/link": func(k *fakeKernel) { k.links = map[string]string{"/tmp/link": bootFlash} },
		"/tmp/twin": func(k *fakeKernel) { k.numbers = map[string]string{"/tmp/twin": "153:2", bootFlash: "153:2"} },
		DefaultDevice: func(k *fakeKernel) { // as a container may rename it
			k.numbers = map[string]string{DefaultDevice: "153:2"}
			k.texts["/sys/dev/char/153:2/uevent"] = "MAJOR=153\nMINOR=2\nDEVNAME=spidev10.0\n"
		},
	}
	for host, build := range hosts {
		for device, route := range routes {
			t.Run(host+device, func(t *testing.T) {
				k, c := newFake(t, panel.SSD1680BW), waveshare()
				k.spiNodes, c.Device, c.Chip = []string{device}, device, "gpiochip1"
				build(k)
				route(k)
				k.checkRefused(c)
			})
		}
	}
}

// overlayFlash does what dtoverlay=spi-gpio40-45 does to a Raspberry Pi 4.
func overlayFlash(k *fakeKernel) {
	*k.header.lines[headerCE0] = fakeLine{name: "GPIO8"}
	for i := range 3 {
		k.hold(43+i, fmt.Sprint("spi0 CS", i))
	}
}

func TestBootFlashOfAPi4IsNeverOpened(t *testing.T) {
	const pi4Tree = "raspberrypi,4-compute-module\x00brcm,bcm2711\x00"
	elsewhere := func(c *Config) { c.Chip, c.DC, c.Reset, c.Busy, c.Power = "gpiochip1", "0", "1", "2", "" }
	for name, arrange := range map[string]setup{
		"as the board has it": func(*fakeKernel, *Config) {},
		"an older driver":     func(k *fakeKernel, _ *Config) { k.hold(43, legacySelectHolder) },
		"the next select":     func(_ *fakeKernel, c *Config) { c.Device = "/dev/spidev0.1" },
		"our own select":      func(_ *fakeKernel, c *Config) { c.Select = "8" },
		"no select":           func(_ *fakeKernel, c *Config) { c.Select = "" },
		"two selects":         func(_ *fakeKernel, c *Config) { c.Select, c.SecondSelect = "8", "7" },
		"another chip":        func(_ *fakeKernel, c *Config) { elsewhere(c) },
		"a link": func(k *fakeKernel, c *Config) {
			c.Device, k.links = "/tmp/spidev1.0", map[string]string{"/tmp/spidev1.0": DefaultDevice}
		},
		"a twin": func(k *fakeKernel, c *Config) {
			c.Device, k.numbers = "/dev/spidev1.0", map[string]string{"/dev/spidev1.0": "153:0", DefaultDevice: "153:0"}
		},
		"a name that tells nothing": func(_ *fakeKernel, c *Config) { c.Device = "/dev/panel" },
		"an unreadable header": func(k *fakeKernel, c *Config) {
			elsewhere(c)
			k.denied, k.texts["/proc/device-tree/compatible"] = map[string]string{"/dev/gpiochip0": "gpio"}, pi4Tree
		},
		"a header that is not passed in": func(k *fakeKernel, c *Config) {
			elsewhere(c)
			delete(k.chips, "/dev/gpiochip0")
			k.texts["/proc/device-tree/compatible"] = pi4Tree
		},
	} {
		t.Run(name, func(t *testing.T) {
			k, c := newFake(t, panel.SSD1680BW), waveshare()
			overlayFlash(k)
			arrange(k, &c)
			k.spiNodes = append(k.spiNodes, c.Device)
			k.checkRefused(c)
		})
	}
}

func (k *fakeKernel) checkRefused(c Config) {
	k.t.Helper()
	_, err := open(k.t.Context(), k, c, panel.SSD1680BW.Controller)
	wantError(k.t, err, "boot flash")
	if f := diagnose(k, c, panel.SSD1680BW.Controller)[0]; f.OK || !strings.Contains(f.Detail, "boot flash") {
		k.t.Errorf("got %+v", f)
	}
	if slices.Contains(k.opened, c.Device) || len(k.edges) > 0 {
		k.t.Errorf("opened %q, with the edges %q", k.opened, k.edges)
	}
}

func TestSelectOfTheBootFlashIsNeverDriven(t *testing.T) {
	k, c := newFake(t, panel.SSD1680BW), waveshare()
	c.Select = "43"
	_, err := open(t.Context(), k, c, panel.SSD1680BW.Controller)
	if wantError(t, err, "GPIO43 selects the boot flash"); len(k.edges) > 0 {
		t.Errorf("got the edges %q", k.edges)
	}
}

func TestOtherDevicesAreNotTakenForTheBootFlash(t *testing.T) {
	for name, arrange := range map[string]setup{
		"bus 10 by the chips": func(_ *fakeKernel, c *Config) { c.Device = bootFlash },
		"bus 10 by the tree": func(k *fakeKernel, c *Config) {
			c.Device, k.denied = bootFlash, map[string]string{"/dev/gpiochip1": "root"}
			k.texts["/proc/device-tree/compatible"] = "raspberrypi,4-model-b\x00brcm,bcm2711\x00"
		},
		"header of a Pi 5": func(k *fakeKernel, _ *Config) { pi5(k) },
		"another bus of a Pi 4": func(k *fakeKernel, c *Config) {
			overlayFlash(k)
			c.Device = bootFlash
		},
		"GPIO43 of a Pi 3": func(k *fakeKernel, _ *Config) {
			k.header.label = "pinctrl-bcm2835"
			k.hold(43, "spi2 CS0")
		},
	} {
		t.Run(name, func(t *testing.T) {
			k, c := newFake(t, panel.SSD1680BW), waveshare()
			k.spiNodes, k.numbers = []string{DefaultDevice, bootFlash}, map[string]string{DefaultDevice: "153:0", bootFlash: "153:2"}
			arrange(k, &c)
			k.checkPush(c, panel.SSD1680BW)
		})
	}
}

func TestNoOtherDeviceIsSuggested(t *testing.T) {
	for _, device := range []string{DefaultDevice, bootFlash, "/dev/gpiochip4"} {
		k, c := newFake(t, panel.SSD1680BW), waveshare()
		pi5(k)
		k.spiNodes, c.Device = []string{"/dev/spidev1.0", bootFlash}, device
		if _, err := open(t.Context(), k, c, panel.SSD1680BW.Controller); err == nil || strings.Contains(strings.ReplaceAll(err.Error(), device, ""), "spidev") {
			t.Errorf("%s: got %v", device, err)
		}
	}
}

func TestRealLinksAreFollowed(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs Linux")
	}
	k, folder := must(hostKernel()), t.TempDir()
	file, toFile, toNull := filepath.Join(folder, bootFlashName), filepath.Join(folder, "a"), filepath.Join(folder, "b")
	for _, err := range []error{os.WriteFile(file, nil, 0o600), os.Symlink(bootFlashName, toFile), os.Symlink(os.DevNull, toNull)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if !leadsToBootBus(k, toFile) || leadsToBootBus(k, toNull) {
		t.Error("the links are mistaken")
	}
	if null, plain := k.deviceNumber(toNull), k.deviceNumber(toFile); null != "1:3" || plain != "" {
		t.Errorf("got the numbers %q and %q", null, plain)
	}
}
