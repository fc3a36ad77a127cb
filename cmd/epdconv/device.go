package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/epdconv/epdconv/driver"
	"github.com/epdconv/epdconv/driver/host"
	"github.com/epdconv/epdconv/driver/linuxbus"
	"github.com/epdconv/epdconv/panel"
)

// A busOpener reaches a panel that is not simulated.
type busOpener func(context.Context, linuxbus.Config, panel.Controller) (host.Bus, error)

func openLinuxBus(ctx context.Context, wiring linuxbus.Config, controller panel.Controller) (host.Bus, error) {
	return linuxbus.Open(ctx, wiring, controller)
}

// openBusAloud opens a bus, and tells the user if that takes a wait.
func (a *app) openBusAloud(ctx context.Context, wiring linuxbus.Config, controller panel.Controller) (host.Bus, error) {
	wiring.Waiting = func() { a.say("waiting for another program to finish with %s", wiring.Device) }
	return a.openBus(ctx, wiring, controller)
}

// guardPanel returns a context that a signal cancels. Unlike with interruptible,
// no number of signals ends the process, which would leave the panel powered.
func (a *app) guardPanel(ctx context.Context) (context.Context, context.CancelFunc) {
	return a.guardPanelFrom(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGPIPE)
}

// guardPanelOnline is guardPanel for a process with sockets. Any peer that hangs up can
// raise SIGPIPE, so that signal is caught and changes nothing.
func (a *app) guardPanelOnline(ctx context.Context) (context.Context, context.CancelFunc) {
	brokenPipes := make(chan os.Signal, 1)
	signal.Notify(brokenPipes, syscall.SIGPIPE)
	ctx, stop := a.guardPanelFrom(ctx, os.Interrupt, syscall.SIGTERM)
	return ctx, func() {
		stop()
		signal.Stop(brokenPipes)
	}
}

func (a *app) guardPanelFrom(ctx context.Context, signals ...os.Signal) (context.Context, context.CancelFunc) {
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(ctx, signals...)
	if !isTerminal(a.stderr) {
		return ctx, stop
	}
	hush := context.AfterFunc(ctx, func() { a.say("stopping as soon as the panel is safely asleep") })
	return ctx, func() {
		hush()
		stop()
	}
}

func (a *app) warn(format string, args ...any) { a.say("epdconv: warning: "+format, args...) }

func (a *app) warnOfDevice(warning error) { a.warn("%v", adviseOnState(warning)) }

// adviseOnState adds the flag that mends a fault of the state folder.
func adviseOnState(err error) error {
	switch {
	case errors.Is(err, host.ErrNoStateFolder):
		return fmt.Errorf("%w; name a folder with --state", err)
	case errors.Is(err, driver.ErrUnknownFrame):
		return fmt.Errorf("%w, with `epdconv push` or `epdconv clear` and the same --state", err)
	case errors.Is(err, host.ErrStateLocked):
		return fmt.Errorf("%w: stop it, or choose another --state", err)
	}
	return err
}
