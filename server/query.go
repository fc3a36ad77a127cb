package server

import (
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/internal/enum"
	"github.com/epdconv/epdconv/internal/secret"
)

// parseQuery returns a request's parameters. One that is unknown or repeated is an error,
// with the status 400.
func parseQuery(r *http.Request, known ...string) (map[string]string, error) {
	if r.URL.RawQuery == "" {
		return map[string]string{}, nil
	}
	query, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return nil, badRequest("the parameters cannot be read (%w): write %% as %%25, and ; as %%3B", err)
	}
	values := make(map[string]string, len(query))
	for _, name := range slices.Sorted(maps.Keys(query)) {
		switch {
		case len(known) == 0:
			return nil, badRequest("there is no parameter %s: this route takes none", secret.Quote(name))
		case !slices.Contains(known, name):
			return nil, badRequest("there is no parameter %s: use %s", secret.Quote(name), enum.Or(known))
		case len(query[name]) > 1:
			return nil, badRequest("the parameter %q is given more than once", name)
		}
		values[name] = query[name][0]
	}
	return values, nil
}

// settingNames returns the parameters for some groups of settings.
func settingNames(groups ...epdconv.Group) (names []string) {
	for _, s := range epdconv.Settings() {
		if slices.Contains(groups, s.Group) {
			names = append(names, s.Name)
		}
	}
	return names
}

func badRequest(format string, args ...any) error {
	return refuse(http.StatusBadRequest, fmt.Errorf(format, args...))
}
