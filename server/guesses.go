package server

import (
	"errors"
	"maps"
	"net/http"
	"net/netip"
	"sync"
	"time"
)

const (
	// After freeGuesses wrong secrets, an address gets one try in each guessTime.
	freeGuesses = 10
	guessTime   = 500 * time.Millisecond
	// longestPenalty is the longest wait before a request is turned away unjudged.
	longestPenalty = 10 * time.Second
	maxGuessers    = 4096
)

var errGuessing = refuse(http.StatusTooManyRequests, errors.New("too many wrong tokens or keys have come from this address: try again in a few seconds"))

// guesses slows down those who try secrets. A right one waits as long as a wrong one, or
// a quick answer would give it away. But it does get through, so a device with an old key
// locks nobody out who shares its address.
type guesses struct {
	mu sync.Mutex
	// paid is when each address will have served the time for its wrong tries.
	paid map[netip.Prefix]time.Time
}

// pace waits until a request may have its verdict.
func (g *guesses) pace(r *http.Request, right bool) error {
	if r.PathValue("key") == "" && r.Header.Get("Authorization") == "" && r.Header.Get("Access-Token") == "" {
		return nil
	}
	switch wait := g.note(networkOf(r), right); {
	case wait <= 0:
		return nil
	case wait > longestPenalty:
		return errGuessing
	default:
		select {
		case <-time.After(wait):
		case <-r.Context().Done():
		}
		return r.Context().Err()
	}
}

func (g *guesses) note(from netip.Prefix, right bool) (wait time.Duration) {
	g.mu.Lock()
	defer g.mu.Unlock()
	now := time.Now()
	if _, known := g.paid[from]; !known && len(g.paid) >= maxGuessers {
		maps.DeleteFunc(g.paid, func(_ netip.Prefix, paid time.Time) bool { return paid.Before(now) })
		if len(g.paid) >= maxGuessers {
			from = netip.Prefix{} // the rest count as one
		}
	}
	owed := max(g.paid[from].Sub(now), 0)
	if wait = owed - freeGuesses*guessTime; !right && wait <= longestPenalty {
		if g.paid == nil {
			g.paid = map[netip.Prefix]time.Time{}
		}
		g.paid[from] = now.Add(owed + guessTime)
	}
	return wait
}

// networkOf returns the client's address, or in IPv6 the 64 bits that it cannot choose.
func networkOf(r *http.Request) netip.Prefix {
	client, _ := netip.ParseAddrPort(r.RemoteAddr) // those with none count as one
	address := client.Addr().Unmap()
	network, _ := address.Prefix(min(address.BitLen(), 64))
	return network
}
