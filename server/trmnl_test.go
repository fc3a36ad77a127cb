package server

import (
	"bytes"
	"encoding/json"
	"image"
	"math/rand/v2"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/epdconv/epdconv/internal/testenv"
	"github.com/epdconv/epdconv/palette"
)

const (
	deskBase = "/key/" + deskKey
	asDesk   = "ID: " + deskID
)

func (h *household) callTRMNL(target string, headers ...string) (answer map[string]any) {
	h.Helper()
	h.must(json.Unmarshal(h.get(http.StatusOK, target, append(headers, asDesk)...).Body.Bytes(), &answer))
	return answer
}

// wantOffered fetches an answer's picture, as the Linux client does: with no header.
func (h *household) wantOffered(answer map[string]any, want image.Image) {
	h.Helper()
	url, _ := answer["image_url"].(string)
	if !strings.HasPrefix(url, "http://localhost:8080"+deskBase+"/") || !strings.HasSuffix(url, ".png") {
		h.Fatalf("the picture is at %q", url)
	}
	w := h.get(http.StatusOK, url)
	h.wantPNG(w, 1, 0)
	h.wantPicture(w.Body, want)
}

func TestTRMNLFromSetupOnwards(t *testing.T) {
	h := newHousehold(t, twoScreens)
	first, second := inkBands(40, 24, black, white), inkBands(40, 24, white, black)
	h.show("desk", first)
	for _, route := range []string{"/api/setup", "/api/setup/"} {
		setup := h.callTRMNL(deskBase+route, "FW-Version: 1.8.14", "Model: og")
		h.wantFields(setup, map[string]any{"status": 200.0, "api_key": deskKey, "friendly_id": "desk"})
		h.wantOffered(setup, first)
	}
	wake := func() map[string]any {
		return h.callTRMNL(deskBase+"/api/display", "Access-Token: "+deskKey, "Width: 40", "Height: 24", "Battery-Voltage: 3.98")
	}
	answer := wake()
	h.wantFields(answer, map[string]any{"status": 0.0, "refresh_rate": 900.0, "reset_firmware": false, "update_firmware": false, "firmware_url": nil})
	name, _ := answer["filename"].(string)
	if !regexp.MustCompile(`^[\w.-]{1,30}$`).MatchString(name) {
		t.Errorf("the firmware cannot keep the name %q", name)
	}
	h.wantFields(h.listed("desk"), map[string]any{"batteryVolts": 3.98, "message": nil})

	h.start(ownersToken)
	h.wantOffered(answer, first)
	h.wantFields(wake(), map[string]any{"filename": name})

	h.show("desk", second) // between the answer and the download
	h.wantOffered(answer, first)
	later := wake()
	if later["filename"] == name {
		t.Error("another picture has the same name")
	}
	h.wantOffered(later, second)
	h.get(http.StatusNotFound, answer["image_url"].(string))
}

func TestTRMNLsLinuxClientNeedsOnlyItsKey(t *testing.T) {
	h := newHousehold(t, twoScreens)
	answer := h.callTRMNL("/api/display", "Access-Token: "+deskKey)
	h.wantOffered(answer, inkBands(40, 24, white))
	h.wantFields(h.listed("desk"), map[string]any{"message": nil})
	h.wantText(h.callTRMNL(deskBase+"/api/display", "X-Forwarded-Proto: https")["image_url"], "https://localhost:8080/")
}

func TestAnIDAloneGetsNoKey(t *testing.T) {
	h := newHousehold(t, twoScreens)
	for _, base := range []string{"", "/key/wrong", "/key/" + hallKey} {
		for _, request := range []string{"GET /api/setup", "GET /api/setup/", "GET /api/display", "POST /api/log"} {
			h.send(http.StatusUnauthorized, strings.Replace(request, " ", " "+base, 1), nil, asDesk)
		}
	}
	h.wantFields(h.listed("desk"), map[string]any{"contact": nil})

	h.start("") // and so only on loopback
	h.wantFields(h.callTRMNL("/api/setup"), map[string]any{"api_key": deskKey})
}

func TestAnUnknownTRMNLIsNamedInTheLog(t *testing.T) {
	h := newHousehold(t, twoScreens)
	const stranger = "02:00:00:00:00:99"
	h.get(http.StatusUnauthorized, "/api/setup", "ID: "+stranger)
	h.get(http.StatusNotFound, deskBase+"/api/setup", "ID: "+stranger)
	h.get(http.StatusNotFound, deskBase+"/api/display", "ID: "+stranger)
	h.wantText(h.log.String(), stranger)
}

func TestTRMNLSleepsThroughQuietHours(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := newHousehold(t, twoScreens+`    quiet: "23:00-07:00"`)
		now := time.Now()
		time.Sleep(time.Date(now.Year(), now.Month(), now.Day()+1, 22, 30, 0, 500e6, time.Local).Sub(now))
		for _, seconds := range []float64{15 * 60, (8*60 + 15) * 60, 15 * 60} {
			h.wantFields(h.callTRMNL(deskBase+"/api/display"), map[string]any{"refresh_rate": seconds})
			time.Sleep(time.Duration(seconds) * time.Second)
		}
	})
}

func TestATRMNLOfAnotherSizeIsReported(t *testing.T) {
	h := newHousehold(t, twoScreens)
	for range 2 {
		h.wantFields(h.callTRMNL(deskBase+"/api/display", "Width: 800", "Height: 480"), map[string]any{"status": 0.0})
	}
	h.wantText(h.listed("desk")["message"], "the device has 800x480 pixels, but the screen's frames have 40x24")
	if n := strings.Count(h.log.String(), "800x480"); n != 1 {
		t.Errorf("the log tells of it %d times, want once", n)
	}
	h.callTRMNL(deskBase+"/api/display", "Width: 40", "Height: 24")
	h.wantFields(h.listed("desk"), map[string]any{"message": nil})
}

func TestTheKeyNamesTheScreen(t *testing.T) {
	h := newHousehold(t, twoScreens)
	for _, c := range []struct{ key, id, screen string }{{deskKey, "", "desk"}, {hallKey, "", "hall"}, {hallKey, "02:00:00:00:00:99", "hall"}} {
		h.wantText(h.get(http.StatusOK, "/api/display", "Access-Token: "+c.key, "ID: "+c.id).Body.String(), "/screens/"+c.screen+"/")
	}
	h.get(http.StatusUnauthorized, "/api/display", "Access-Token: wrong")
	h.get(http.StatusNotFound, "/api/display", asOwner)
}

func TestAnEReaderGetsEightBitGray(t *testing.T) {
	h := newHousehold(t, twoScreens)
	picture := inkBands(40, 24, black, white)
	h.show("desk", picture)
	for _, sides := range [][2]string{{"40", "24"}, {"24", "40"}} {
		reader := h.callTRMNL(deskBase+"/api/display", "png-width: "+sides[0], "png-height: "+sides[1], "battery-voltage: 87")
		h.wantFields(h.listed("desk"), map[string]any{"message": nil, "batteryVolts": nil, "batteryPercent": 87.0})
		h.wantOffered(h.callTRMNL(deskBase+"/api/display"), picture)
		w := h.get(http.StatusOK, reader["image_url"].(string))
		h.wantPNG(w, 8, 0)
		h.wantPicture(w.Body, picture)
	}
	h.callTRMNL(deskBase+"/api/display", "png-width: 600", "png-height: 800")
	h.wantText(h.listed("desk")["message"], "the device has 600x800 pixels")
}

func TestAfterAnErrorThePictureHasANewName(t *testing.T) {
	h := newHousehold(t, twoScreens)
	seen := map[any]bool{}
	wakeAfter := func(level string, wantNew bool) {
		t.Helper()
		h.send(http.StatusNoContent, "POST "+deskBase+"/api/log", []byte(`{"logs": [{"level": "`+level+`"}]}`), asDesk)
		answer := h.callTRMNL(deskBase + "/api/display")
		if name := answer["filename"]; seen[name] == wantNew || len(name.(string)) > 30 {
			t.Errorf("after a log of the level %s, the name is %s, and earlier ones were %v", level, name, seen)
		}
		seen[answer["filename"]] = true
		h.wantOffered(answer, inkBands(40, 24, white))
	}
	wakeAfter("info", true)
	wakeAfter("info", false)
	wakeAfter("error", true)
	wakeAfter("warn", false)
	h.start(ownersToken)
	wakeAfter("error", true)
}

func TestAPhotoInSixInksFitsATRMNL(t *testing.T) {
	h := newHousehold(t, strings.Replace(twoScreens, "options: {size: 40x24, dither: none}", "panel: epd7in3e", 1))
	photo, err := os.ReadFile(testenv.Shared(t, "corpus", "photos", "kodim13-mountain-stream.png"))
	h.must(err)
	h.send(http.StatusOK, "PUT /screens/desk?fit=cover", photo, asOwner)
	if size := h.get(http.StatusOK, h.callTRMNL(deskBase + "/api/display")["image_url"].(string)).Body.Len(); size >= 90_000 {
		t.Errorf("the picture has %d bytes", size)
	}
}

func TestNoiseTooLongForTRMNLIsAnHTTPError(t *testing.T) {
	if testing.Short() {
		t.Skip("it compresses a large picture")
	}
	h := newHousehold(t, strings.Replace(twoScreens, "size: 40x24", "size: 800x480, inks: acep7", 1))
	noise, random := image.NewPaletted(image.Rect(0, 0, 800, 480), palette.ACeP7.Palette()), rand.New(rand.NewPCG(1, 1))
	for i := range noise.Pix {
		noise.Pix[i] = uint8(random.IntN(len(noise.Palette)))
	}
	h.show("desk", noise)
	if body := h.get(http.StatusConflict, deskBase+"/api/display", asDesk).Body.Bytes(); json.Valid(body) {
		t.Errorf("the device might obey %s", body)
	}
	h.wantText(h.listed("desk")["message"], "fewer than 90000")
}

func TestTRMNLsLogBecomesItsMessage(t *testing.T) {
	h := newHousehold(t, twoScreens)
	post := func(status int, body []byte) {
		t.Helper()
		h.send(status, "POST /api/log", body, asDesk, "Access-Token: "+deskKey)
	}
	post(http.StatusNoContent, []byte(`{"logs": [{"message": "first"}, {"created_at": 1, "level": "error", "message": "no\nWi-Fi", "battery_voltage": 3.7}]}`))
	post(http.StatusNoContent, []byte(`{"logs": []}`))
	post(http.StatusBadRequest, []byte(`{"logs": [`))
	post(http.StatusRequestEntityTooLarge, bytes.Repeat([]byte(" "), trmnlLogBytes+1))
	h.wantFields(h.listed("desk"), map[string]any{"message": "no\nWi-Fi"})
	h.wantText(h.log.String(), `no\nWi-Fi`)
}
