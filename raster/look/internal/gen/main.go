// Command gen writes the vector routines of package look. Each has the name of its twin
// in plain Go, which says what it is for.
package main

import (
	"log"

	"github.com/epdconv/epdconv/internal/vecgen"
)

func main() {
	err := vecgen.WritePackage("look", func(vectorBytes int) (all []*vecgen.Routine) {
		for _, describe := range []func(*routine){
			sample, tally, blurDown, blurAcross, sharpen, stretch, aim, addContrast, liftGrays, liftColors,
			readRow, measureTiles, paintRow, halve, filter("most", (*routine).most), filter("least", (*routine).least),
			filter("gap", (*routine).gap), filter("lean", (*routine).lean), filter("gate", (*routine).gate),
		} {
			r := &routine{Routine: new(vecgen.Routine), size: vectorBytes}
			describe(r)
			r.finish()
			all = append(all, r.Routine)
		}
		return all
	})
	if err != nil {
		log.Fatal(err)
	}
}

// A routine walks along rows, and takes a pixel for each 16-bit lane in one pass.
type routine struct {
	*vecgen.Routine
	size int // of a vector, in bytes
	rows []row
}

// A row is an argument that points at some bytes for each pixel.
type row struct {
	vecgen.Scalar
	pixelBytes int
}

func (r *routine) row(name, goType string, pixelBytes int) row {
	r.rows = append(r.rows, row{r.Argument(name, goType), pixelBytes})
	return r.rows[len(r.rows)-1]
}

func (r *routine) bytes(name string) row { return r.row(name, "*uint8", 1) }
func (r *routine) words(name string) row { return r.row(name, "*uint16", 2) }
func (r *routine) lifts() row            { return r.row("lifts", "*int16", 2) }
func (r *routine) pixels() row           { return r.row("pixels", "*uint8", 4) }

func (r *routine) finish() {
	r.Argument("count", "int")
	for _, row := range r.rows {
		r.Advance(row.pixelBytes*r.size/2, row.Scalar)
	}
}

// load reads a row of bytes or words, from x pixels further on.
func (r *routine) load(from row, x int) vecgen.Value {
	if from.pixelBytes == 1 {
		return r.Load(vecgen.OpLoadBytes, from.At(x))
	}
	return r.Load(vecgen.OpLoad, from.At(2*x))
}

func (r *routine) store(to row, v vecgen.Value) {
	if to.pixelBytes == 1 {
		r.Store(vecgen.OpStoreBytes, to.At(0), v)
	} else {
		r.Store(vecgen.OpStore, to.At(0), v)
	}
}

func (r *routine) left(v vecgen.Value, bits int) vecgen.Value {
	return r.Shift(vecgen.OpShiftLeft, v, bits)
}

func (r *routine) right(v vecgen.Value, bits int) vecgen.Value {
	return r.Shift(vecgen.OpShiftRight, v, bits)
}

func (r *routine) within(v vecgen.Value, limit int) vecgen.Value {
	return r.Clamp(v, r.Literal(-limit), r.Literal(limit))
}
