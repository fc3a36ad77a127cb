package screens

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/epdconv/epdconv"
)

// restore takes up the saved state, as far as it suits the config.
func (s *Screen) restore() error {
	if err := s.store.read(); errors.Is(err, errDamaged) {
		s.report(restoringPart, err)
	} else if err != nil {
		return err
	}
	saved := s.store.current()
	frame, err := s.config.frameOf(&saved)
	if err != nil {
		return err
	}
	status := Status{Frame: frame, Digest: digestOf(frame), Changed: saved.Changed, Showing: saved.Showing, Err: s.status.Err}
	if status.Digest != saved.Digest {
		status.Changed = time.Now()
	}
	randomKey := cmp.Or(saved.Key, rand.Text())
	s.status, s.key = status, cmp.Or(s.config.Key, randomKey)
	_ = s.save(func(st *state) { // on a full disk the frame is still worth serving
		st.Key, st.frame, st.Rotation, st.Digest, st.Changed = randomKey, frame.Image, frame.Rotation, status.Digest, status.Changed
		sum := sha256.Sum256([]byte(s.config.Source))
		if source := fmt.Sprintf("%x", sum[:4]); source != st.Source {
			st.Source, st.SourceDigest, st.Place, st.Turned = source, "", place{}, time.Time{}
		}
	})
	return nil
}

// frameOf returns the saved frame: dot for dot if the screen can show that, or else
// fitted anew, since it is all that there is of a picture that was sent.
func (c *Config) frameOf(saved *state) (*epdconv.Frame, error) {
	options := c.Options
	if saved.Showing == "" {
		return epdconv.Blank(c.Panel, &options)
	}
	options = c.withLayout(epdconv.Options{}) // it has been adjusted once
	if c.takesRotation() {
		options.Raster.Rotate = cmp.Or(saved.Rotation, options.Raster.Rotate)
	}
	blank, err := epdconv.Blank(c.Panel, &options)
	if err != nil {
		return nil, err
	}
	if saved.frame.Rect == blank.Image.Rect && saved.Rotation == blank.Rotation {
		if planes, err := blank.Layout.Pack(saved.frame); err == nil {
			return epdconv.FromDump(slices.Concat(planes...), c.Panel, &options)
		}
	}
	return epdconv.Convert(saved.Rotation.Inverse().Paletted(saved.frame), c.Panel, &options)
}
