package label

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// files reads what a template names: from a file system that confines it, or else from the disk.
type files struct {
	confined fs.FS
	folder   string
}

// A fileID is the same for all spellings of a file's path, until the file changes.
type fileID struct {
	path           string
	size, modified int64
}

func (f files) path(name string) string {
	switch {
	case f.confined != nil && path.IsAbs(name):
		return name // which it will refuse
	case f.confined != nil:
		return path.Join(f.folder, name)
	case filepath.IsAbs(name):
		return filepath.Clean(name)
	}
	return filepath.Join(f.folder, filepath.FromSlash(name))
}

// find refuses all but regular files, since opening a pipe or a device may never end.
func (f files) find(name string) (fileID, error) {
	id := fileID{path: f.path(name)}
	var info fs.FileInfo
	var err error
	switch {
	case f.confined == nil:
		if id.path, err = resolve(id.path); err == nil {
			info, err = os.Stat(id.path)
		}
	case fs.ValidPath(id.path):
		info, err = fs.Stat(f.confined, id.path)
	default:
		err = errors.New("it is outside the folder that may be read")
	}
	if err == nil && !info.Mode().IsRegular() {
		err = errors.New("it is not a regular file")
	}
	if err != nil {
		return id, fmt.Errorf("cannot read %s: %w", f.path(name), cmp.Or(errors.Unwrap(err), err))
	}
	id.size, id.modified = info.Size(), info.ModTime().UnixNano()
	return id, nil
}

func resolve(name string) (string, error) {
	name, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(name)
}

func (f files) open(id fileID) (fs.File, error) {
	if f.confined != nil {
		return f.confined.Open(id.path)
	}
	return os.Open(id.path)
}

func (f files) read(id fileID) ([]byte, error) {
	file, err := f.open(id)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content := make([]byte, id.size)
	_, err = io.ReadFull(file, content)
	return content, err
}

// readFont returns the content of a font file that the template names. Each is read once.
func (p *parser) readFont(name string) (fileID, []byte, error) {
	id, err := p.files.find(name)
	if content, known := p.fontContents[id]; err != nil || known {
		return id, content, err
	}
	if p.used.fontBytes += id.size; len(p.fontContents) == maxFontFiles || p.used.fontBytes > maxFontBytes {
		return id, nil, fmt.Errorf("a template may name %d font files, of %d MiB in all", maxFontFiles, maxFontBytes>>20)
	}
	content, err := p.files.read(id)
	if err != nil {
		return id, nil, fmt.Errorf("cannot read %s: %w", p.files.path(name), cmp.Or(errors.Unwrap(err), err))
	}
	p.fontContents[id], p.fontFiles = content, append(p.fontFiles, name)
	return id, content, nil
}
