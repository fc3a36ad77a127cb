package server

import (
	"bytes"
	"encoding/json"
	"image"
	"image/png"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
)

// A caller sends requests straight to a server that has no screens.
type caller struct {
	*testing.T
	*Server
	logged *bytes.Buffer
}

func newCaller(t *testing.T, opts Options) caller {
	t.Helper()
	c := caller{T: t, logged: new(bytes.Buffer)}
	opts.Log = slog.New(slog.NewTextHandler(c.logged, nil))
	var err error
	if c.Server, err = New(&opts); err != nil {
		t.Fatal(err)
	}
	return c
}

// request takes a line such as "GET /", and headers such as "Host: example.com".
func (c caller) request(line string, body []byte, headers ...string) *http.Request {
	method, target, _ := strings.Cut(line, " ")
	r := httptest.NewRequestWithContext(c.Context(), method, "http://localhost:8080"+target, bytes.NewReader(body))
	for _, header := range headers {
		if name, value, _ := strings.Cut(header, ": "); name == "Host" {
			r.Host = value
		} else {
			r.Header.Set(name, value)
		}
	}
	return r
}

func (c caller) answer(status int, r *http.Request) *httptest.ResponseRecorder {
	c.Helper()
	w := httptest.NewRecorder()
	c.ServeHTTP(w, r)
	if w.Code != status {
		c.Errorf("%s %s with %v: status %d, want %d: %.200q", r.Method, r.URL, r.Header, w.Code, status, w.Body)
	}
	return w
}

func (c caller) call(status int, line string, body []byte, headers ...string) *httptest.ResponseRecorder {
	c.Helper()
	return c.answer(status, c.request(line, body, headers...))
}

// refused wants an error in plain text that holds a phrase.
func (c caller) refused(status int, line string, body []byte, phrase string) {
	c.Helper()
	w := c.call(status, line, body)
	if !strings.Contains(w.Body.String(), phrase) || !strings.HasPrefix(w.Header().Get("Content-Type"), "text/plain") {
		c.Errorf("%s: got %q as %s, want text with %q", line, w.Body, w.Header().Get("Content-Type"), phrase)
	}
}

// keep uploads a picture as the page does, and returns its path.
func (c caller) keep(file []byte) string {
	c.Helper()
	var kept struct{ ID string }
	if err := json.Unmarshal(c.call(http.StatusOK, "POST /ui/pictures", file).Body.Bytes(), &kept); err != nil {
		c.Fatal(err)
	}
	return "/ui/pictures/" + kept.ID
}

// wantIdle fails if any request has kept a share of the server.
func (c caller) wantIdle() {
	c.Helper()
	k := c.capacity
	k.uploads.mu.Lock()
	defer k.uploads.mu.Unlock()
	if k.uploads.free != c.limits.heldBytes() || !k.conversions.TryAcquire(int64(c.limits.Conversions)) ||
		!k.large.TryAcquire(1) || !k.answers.TryAcquire(answerBytes) {
		c.Error("some capacity was never released")
	}
}

func rampPNG(width, height int) []byte {
	m := image.NewGray(image.Rect(0, 0, width, height))
	for i := range m.Pix {
		m.Pix[i] = uint8(i % width * 255 / width)
	}
	var file bytes.Buffer
	_ = png.Encode(&file, m) // a buffer takes all
	return file.Bytes()
}

func TestOptionsAreChecked(t *testing.T) {
	if _, err := New(nil); err != nil {
		t.Error(err)
	}
	for _, bad := range []Options{{Token: "just-15-letters"}, {Token: "a token of five words"}, {Token: ownersToken + "\n"}, {Token: ownersToken + "é"}, {Limits: Limits{Memory: -1}}, {Limits: Limits{Time: -1}}} {
		if _, err := New(&bad); err == nil {
			t.Errorf("%+v was accepted", bad)
		}
	}
}

func TestTheSampleIsThatOfTheReadme(t *testing.T) {
	if want, err := os.ReadFile("../testdata/sample.jpg"); err != nil || !bytes.Equal(sampleFile, want) {
		t.Errorf("copy testdata/sample.jpg to this folder (%v)", err)
	}
}
