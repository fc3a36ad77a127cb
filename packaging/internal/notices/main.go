// Notices prints the licences of all that is linked into a program.
//
//	notices OS/ARCH TAGS PACKAGE
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

var noticeName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|copyright|notice|patents)([.-].*)?$`)

// supplements hold what the files beside a package leave unsaid.
var supplements = []struct {
	packages string // the start of their import paths
	file     string // relative to the module
	remark   string
}{
	{packages: "golang.org/x/image/font/gofont/", file: "font/gofont/ttfs/README", remark: "The program embeds the Go fonts."},
	{
		packages: "github.com/golang/freetype/", file: "licenses/ftl.txt",
		remark: "Used under the FreeType License. This program is based in part on the work of\nthe FreeType Team.",
	},
	{packages: "github.com/esimov/pigo/", remark: "The program embeds this module's cascade for faces."},
	{packages: "github.com/gen2brain/avif", remark: `The program embeds libavif, libaom and libyuv as WebAssembly. libyuv is
Copyright 2011 The LibYuv Project Authors, all rights reserved, under the same
three conditions and disclaimer as Go's LICENSE above.`},
	{packages: "github.com/gen2brain/heic", remark: `The program embeds libheif and libde265 as WebAssembly. They are covered by the
GNU Lesser General Public License, version 3, which is given below with the GNU
General Public License. Their source is at github.com/strukturag/libheif and
github.com/strukturag/libde265; lib/Makefile in this module names the versions
and compiles them. To use a changed library, rebuild lib/heif.wasm.gz in a copy
of the module, point a replace line in epdconv's go.mod at that copy, and build
epdconv from its source. With -tags noheif it holds neither library.`},
}

// linkedPackage is what "go list" tells of a package.
type linkedPackage struct {
	ImportPath, Dir, Root string
	EmbedFiles            []string
	Module                *struct{ Path, Version string } // nil in the standard library
}

// A component is a module, or Go itself.
type component struct {
	root    string
	files   map[string]bool // relative to root
	remarks map[string]bool
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("notices: ")
	if len(os.Args) != 4 {
		log.Fatal("usage: notices OS/ARCH TAGS PACKAGE")
	}
	packages, err := listLinked(os.Args[1], os.Args[2], os.Args[3])
	if err != nil {
		log.Fatal(err)
	}
	text, err := notices(packages)
	if err == nil {
		_, err = fmt.Print(text)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func listLinked(target, tags, program string) ([]linkedPackage, error) {
	system, arch, _ := strings.Cut(target, "/")
	list := exec.Command("go", "list", "-deps", "-json=ImportPath,Dir,Root,EmbedFiles,Module", "-tags", tags, program)
	list.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0")
	list.Stderr = os.Stderr
	output, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	var packages []linkedPackage
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var p linkedPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		packages = append(packages, p)
	}
	return packages, nil
}

// notices gives a section for each component, and fails if one has no licence.
func notices(packages []linkedPackage) (string, error) {
	components := map[string]component{}
	for _, p := range packages {
		name := "Go and its standard library"
		if p.Module != nil {
			name = strings.TrimSpace(p.Module.Path + " " + p.Module.Version)
		}
		if _, ok := components[name]; !ok {
			components[name] = component{p.Root, map[string]bool{}, map[string]bool{}}
		}
		if err := components[name].add(p); err != nil {
			return "", err
		}
	}
	var text strings.Builder
	text.WriteString("The licences of epdconv, and of all that is linked into this build of it.\n")
	for _, name := range slices.Sorted(maps.Keys(components)) {
		fmt.Fprintf(&text, "\n%s\n%s\n%[1]s\n", strings.Repeat("=", 80), name)
		if err := components[name].write(&text); err != nil {
			return "", fmt.Errorf("%s: %w", name, err)
		}
	}
	return text.String(), nil
}

// add finds the notices beside and above a package and the files that it embeds.
func (c component) add(p linkedPackage) error {
	folders := []string{p.Dir}
	for _, file := range p.EmbedFiles {
		folders = append(folders, filepath.Dir(filepath.Join(p.Dir, file)))
	}
	for _, folder := range folders {
		relative, err := filepath.Rel(c.root, folder)
		if err != nil {
			return err
		}
		if err := c.addUpwards(relative); err != nil {
			return err
		}
	}
	for _, s := range supplements {
		if strings.HasPrefix(p.ImportPath, s.packages) {
			c.remarks[s.remark] = true
			if s.file != "" {
				c.files[s.file] = true
			}
		}
	}
	return nil
}

func (c component) addUpwards(folder string) error {
	entries, err := os.ReadDir(filepath.Join(c.root, folder))
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && noticeName.MatchString(name) && filepath.Ext(name) != ".go" {
			c.files[filepath.ToSlash(filepath.Join(folder, name))] = true
		}
	}
	if folder == "." {
		return nil
	}
	return c.addUpwards(filepath.Dir(folder))
}

func (c component) write(text *strings.Builder) error {
	if len(c.files) == 0 {
		return fmt.Errorf("%s holds no licence file", c.root)
	}
	for _, remark := range slices.Sorted(maps.Keys(c.remarks)) {
		fmt.Fprintf(text, "\n%s\n", remark)
	}
	for _, file := range slices.Sorted(maps.Keys(c.files)) {
		content, err := os.ReadFile(filepath.Join(c.root, file))
		if err == nil && !utf8.Valid(content) {
			content, err = charmap.ISO8859_1.NewDecoder().Bytes(content)
		}
		if err != nil {
			return err
		}
		fmt.Fprintf(text, "\n--- %s ---\n\n%s\n", file, bytes.TrimRight(content, "\r\n"))
	}
	return nil
}
