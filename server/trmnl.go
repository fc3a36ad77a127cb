package server

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"slices"
	"strings"
)

// TRMNL's firmware asks /api/setup for its key with nothing but its MAC address, which
// anyone nearby can learn. So that route is guarded like the others, and the owner puts
// the key in the device's base address: http://HOST/key/KEY.

// The firmware obeys the field "status" and not the HTTP status, and 500 there makes it
// erase its settings. Failures are therefore HTTP errors, with no JSON.
const (
	trmnlRegistered = 200 // at setup; at display it would show nothing
	trmnlShow       = 0
)

const trmnlLogBytes = 64 << 10

// The endings of the files that the firmware and the e-readers' clients can show.
const firmwareFile, readerFile = ".trmnl.png", ".gray.png"

func (all feeds) withDevice(r *http.Request) *feed {
	id := r.Header.Get("ID")
	return all.find(func(f *feed) bool { return id != "" && strings.EqualFold(f.config.TRMNL, id) })
}

func (all feeds) withKey(r *http.Request) *feed {
	key := cmp.Or(r.PathValue("key"), r.Header.Get("Access-Token"), bearer(r))
	return all.find(func(f *feed) bool { return sameSecret(key, f.Key()) })
}

// trmnlKey returns the key that a device needs: that of the screen with its ID, or else any.
func (s *Server) trmnlKey(r *http.Request) string {
	return cmp.Or(s.feeds.withDevice(r), s.feeds.withKey(r)).key()
}

// trmnlFeed finds the screen by the device's ID, or else by its key.
func (s *Server) trmnlFeed(r *http.Request) (*feed, error) {
	if _, err := parseQuery(r); err != nil {
		return nil, err
	}
	if f := s.feeds.withDevice(r); f != nil {
		return f, nil
	}
	id := r.Header.Get("ID")
	if f := s.feeds.withKey(r); f != nil && (f.config.TRMNL == "" || id == "") {
		return f, nil
	}
	if address, err := net.ParseMAC(id); err == nil {
		return nil, refuse(http.StatusNotFound, fmt.Errorf("no screen has the device %s: give that as a screen's trmnl", strings.ToUpper(address.String())))
	}
	return nil, refuse(http.StatusNotFound, errors.New("the request has neither a screen's key nor a MAC address as its ID"))
}

// offer notes a device's call, and returns its screen and the picture that it should fetch.
func (s *Server) offer(r *http.Request) (*feed, *edition, error) {
	f, err := s.trmnlFeed(r)
	if err != nil {
		return nil, nil, err
	}
	rendition, message := f.renditions[firmwareFile], f.sizeMismatch(r.Header.Get("Width"), r.Header.Get("Height"))
	if width, height := r.Header.Get("Png-Width"), r.Header.Get("Png-Height"); width != "" {
		rendition = f.renditions[readerFile]
		if f.sizeMismatch(height, width) != "" { // the Kindle's script gives its sides the other way round
			message = f.sizeMismatch(width, height)
		}
	}
	edition := rendition.present()
	if edition.err != nil {
		s.noteContact(f, r, edition.err.Error())
		return nil, nil, refuse(http.StatusConflict, edition.err)
	}
	s.noteContact(f, r, message)
	rendition.offered.Store(edition)
	return f, edition, nil
}

// trmnlName may have 30 characters.
func trmnlName(hash string) string { return "epdconv-" + hash[:hashDigits] + ".png" }

// cacheName is all that the firmware knows a picture by. Once it has drawn an error, it still
// takes the last name to be on the glass, so after each error the same picture needs another.
func (f *feed) cacheName(e *edition) string {
	failed := f.deviceFailed.Load()
	if failed == 0 {
		return trmnlName(e.hash)
	}
	return trmnlName(fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, e.hash, failed))))
}

// trmnlURL holds the key, since some clients fetch the picture with no header.
func (f *feed) trmnlURL(r *http.Request, e *edition) string {
	return originOf(r) + f.path() + "/trmnl/" + trmnlName(e.hash)
}

func (s *Server) trmnlSetup(w http.ResponseWriter, r *http.Request) error {
	f, edition, err := s.offer(r)
	if err != nil {
		return err
	}
	s.sendJSON(w, map[string]any{
		"status": trmnlRegistered, "api_key": f.Key(), "friendly_id": f.config.Name,
		"image_url": f.trmnlURL(r, edition), "message": "This is the screen " + f.config.Name,
	})
	return nil
}

func (s *Server) trmnlDisplay(w http.ResponseWriter, r *http.Request) error {
	f, edition, err := s.offer(r)
	if err != nil {
		return err
	}
	s.sendJSON(w, map[string]any{
		"status": trmnlShow, "image_url": f.trmnlURL(r, edition), "filename": f.cacheName(edition),
		"refresh_rate": f.sleepSeconds(), "reset_firmware": false, "update_firmware": false,
	})
	return nil
}

// sendOffered answers with the picture that a device was told of, even if the screen has
// changed since: the device would keep another picture under that name.
func (s *Server) sendOffered(w http.ResponseWriter, r *http.Request) error {
	if _, err := parseQuery(r); err != nil {
		return err
	}
	f := s.feeds.named(r.PathValue("name"))
	if f == nil {
		return errNoScreen(r.PathValue("name"))
	}
	for _, ending := range []string{firmwareFile, readerFile} {
		edition := f.renditions[ending].offered.Load()
		if edition == nil { // as after a restart
			edition = f.renditions[ending].present()
		}
		if edition.err == nil && trmnlName(edition.hash) == r.PathValue("file") {
			send(w, "image/png", edition.body)
			return nil
		}
	}
	return refuse(http.StatusNotFound, errors.New("that picture is no longer on offer: ask /api/display again"))
}

// trmnlLog keeps the last entry of a device's log as the screen's message.
func (s *Server) trmnlLog(w http.ResponseWriter, r *http.Request) error {
	f, err := s.trmnlFeed(r)
	if err != nil {
		return err
	}
	body, err := io.ReadAll(io.LimitReader(r.Body, trmnlLogBytes+1))
	if len(body) > trmnlLogBytes {
		return refuse(http.StatusRequestEntityTooLarge, fmt.Errorf("the log is larger than the limit of %d bytes", trmnlLogBytes))
	}
	var log struct {
		Logs []struct{ Level, Message string }
	}
	if err == nil {
		err = json.Unmarshal(body, &log)
	}
	if err != nil {
		return badRequest("the log cannot be read: %w", err)
	}
	message := f.Status().Contact.Message
	for _, entry := range log.Logs {
		message = fmt.Sprintf("%.300s", s.withoutSecrets(entry.Message)) // it may quote the picture's URL
		if !slices.Contains([]string{"debug", "info", "warn"}, entry.Level) {
			f.deviceFailed.Store(rand.Uint64() | 1) // unlike a count, it is new after a restart too
		}
	}
	s.noteContact(f, r, message)
	w.WriteHeader(http.StatusNoContent)
	return nil
}
