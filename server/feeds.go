package server

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"

	"github.com/epdconv/epdconv/internal/secret"
	"github.com/epdconv/epdconv/server/screens"
)

// A feed is a screen, with what the server keeps for its device.
type feed struct {
	*screens.Screen
	config     screens.Config
	renditions map[string]*rendition
	// deviceFailed is zero until a TRMNL reports an error, and changes with each.
	deviceFailed atomic.Uint64
}

// feeds are the screens, in the order of their file.
type feeds []*feed

func newFeeds(set *screens.Set) (all feeds) {
	for _, screen := range set.All() {
		all = append(all, &feed{Screen: screen, config: screen.Config(), renditions: renditionsOf(screen)})
	}
	return all
}

// find returns nil if no feed matches.
func (all feeds) find(matches func(*feed) bool) *feed {
	for _, f := range all {
		if matches(f) {
			return f
		}
	}
	return nil
}

func (all feeds) named(name string) *feed {
	return all.find(func(f *feed) bool { return f.config.Name == name })
}

// key returns nothing for a feed that is nil.
func (f *feed) key() string {
	if f == nil {
		return ""
	}
	return f.Key()
}

// path returns the screen's address for a device, to which an ending must be added.
func (f *feed) path() string {
	return "/key/" + f.Key() + "/screens/" + f.config.Name
}

// cutName parts "hall.red.png" into "hall" and ".red.png". No screen's name has a dot.
func cutName(file string) (name, ending string) {
	name, _, _ = strings.Cut(file, ".")
	return name, file[len(name):]
}

func errNoScreen(name string) error {
	return refuse(http.StatusNotFound, fmt.Errorf("there is no screen %s", secret.Quote(name)))
}

// A screenHandler answers a request, unless it returns an error.
type screenHandler func(http.ResponseWriter, *http.Request) error

func (s *Server) routeScreens() {
	route := func(pattern string, allowed access, handler screenHandler) {
		s.handle(pattern, allowed, func(w http.ResponseWriter, r *http.Request) {
			if err := handler(w, r); err != nil {
				s.fail(w, statusOf(err), err)
			}
		})
	}
	route("GET /screens", s.hasToken, s.listScreens)
	route("PUT /screens/{name}", s.hasToken, s.showUpload)
	route("POST /screens/{name}/next", s.hasToken, s.showNext)

	reader := s.hasTokenOrKey(func(r *http.Request) string {
		name, _ := cutName(r.PathValue("name"))
		return s.feeds.named(name).key()
	})
	trmnl := s.hasTokenOrKey(s.trmnlKey)
	for _, prefix := range []string{"", "/key/{key}"} {
		route("GET "+prefix+"/screens/{name}", reader, s.sendFrame)
		route("GET "+prefix+"/screens/{name}/trmnl/{file}", reader, s.sendOffered)
		route("GET "+prefix+"/api/setup", trmnl, s.trmnlSetup)
		route("GET "+prefix+"/api/setup/{$}", trmnl, s.trmnlSetup)
		route("GET "+prefix+"/api/display", trmnl, s.trmnlDisplay)
		route("POST "+prefix+"/api/log", trmnl, s.trmnlLog)
	}
}
