package screens

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/epdconv/epdconv/raster"
)

const (
	fetchTime      = 30 * time.Second
	maxFetchBytes  = 32 << 20
	maxFetchPixels = 50_000_000
	maxRedirects   = 5
)

// A urlSource fetches a picture. Any part of a URL but its host can hold a secret, so
// messages have only that.
type urlSource struct {
	screen *Screen
	host   string
	client *http.Client

	picture        *picture // the last good one, which the validators are for
	etag, modified string
	err            error
	fetched        time.Time
}

func parseURL(text string) (*url.URL, error) {
	u, err := url.Parse(text)
	switch {
	case err != nil || u.Hostname() == "" && (u.Scheme == "http" || u.Scheme == "https"):
		return nil, errors.New("the URL is malformed; in a password, write signs such as / # ? and % as %2F %23 %3F and %25")
	case u.Scheme != "http" && u.Scheme != "https":
		return nil, errors.New("a URL must start with http:// or https://")
	case strings.ContainsAny(u.Host, "&;=,"): // which would be printed, and sent to a name server
		return nil, errors.New("the URL is malformed; its host must be followed by / or ?")
	}
	return u, nil
}

func newURLSource(s *Screen) *urlSource {
	u, _ := parseURL(s.config.Source) // the config has been checked
	return &urlSource{screen: s, host: u.Host, client: &http.Client{Timeout: fetchTime, CheckRedirect: checkRedirect}}
}

func checkRedirect(to *http.Request, via []*http.Request) error {
	to.Header.Del("Referer") // it holds the query
	switch {
	case len(via) > maxRedirects:
		return fmt.Errorf("it redirects more than %d times", maxRedirects)
	case via[len(via)-1].URL.Scheme == "https" && to.URL.Scheme != "https":
		return errors.New("it redirects from https to plain http")
	}
	return nil
}

func (u *urlSource) look(ctx context.Context, step step, _ place) (*picture, place, error) {
	if step != check || u.fetched.IsZero() || u.err != nil && time.Since(u.fetched) >= retryAfter {
		err := u.fetch(ctx)
		if ctx.Err() != nil {
			return nil, place{}, ctx.Err()
		}
		if u.err, u.fetched = nil, time.Now(); err != nil {
			u.err = fmt.Errorf("%s: %w", u.host, withoutURL(err))
		}
	}
	return u.picture, place{}, u.err
}

func withoutURL(err error) error {
	if timeout, ok := errors.AsType[net.Error](err); ok && timeout.Timeout() {
		return errors.New("it took too long")
	}
	if urlErr, ok := errors.AsType[*url.Error](err); ok {
		err = urlErr.Err
	}
	if strings.Contains(err.Error(), "Location header") { // net/http quotes it, and has no type for this
		return errors.New("it redirects to a malformed URL")
	}
	return err
}

func (u *urlSource) fetch(ctx context.Context) error {
	s := u.screen
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, s.config.Source, nil)
	if err != nil {
		return err
	}
	request.Close = true // the next request is far off
	request.Header.Set("User-Agent", "epdconv")
	request.Header.Set("Accept", "image/png, image/jpeg, */*;q=0.5")
	if u.etag != "" {
		request.Header.Set("If-None-Match", u.etag)
	} else if u.modified != "" {
		request.Header.Set("If-Modified-Since", u.modified)
	}
	response, err := u.client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode == http.StatusNotModified && u.picture != nil {
		return nil
	}
	file, err := readBody(response)
	if err != nil {
		return err
	}
	picture, err := s.convert(ctx, u.host, &s.config.Options, func(context.Context) (*raster.Source, error) {
		return raster.FromBytes(file, &raster.ReadOptions{MaxPixels: maxFetchPixels, NoPrograms: !s.set.options.AllowPrograms})
	})
	if errors.Is(err, raster.ErrUnknownFormat) && strings.HasPrefix(response.Header.Get("Content-Type"), "text/html") {
		return errors.New("it answers with a web page; name the address of a picture")
	} else if err != nil {
		return err
	}
	u.picture, u.etag, u.modified = picture, response.Header.Get("ETag"), response.Header.Get("Last-Modified")
	return nil
}

func readBody(response *http.Response) (file []byte, err error) {
	if code := response.StatusCode; code != http.StatusOK {
		return nil, fmt.Errorf("it answers %d %s", code, http.StatusText(code))
	}
	if response.ContentLength <= maxFetchBytes {
		file, err = io.ReadAll(io.LimitReader(response.Body, maxFetchBytes+1))
	}
	if max(response.ContentLength, int64(len(file))) > maxFetchBytes {
		return nil, fmt.Errorf("the picture is larger than the limit of %d MiB", maxFetchBytes>>20)
	}
	return file, err
}
