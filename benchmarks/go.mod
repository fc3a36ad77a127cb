module github.com/epdconv/epdconv/benchmarks

go 1.26.0

require (
	github.com/disintegration/imaging v1.6.2
	github.com/epdconv/epdconv v0.0.0
	github.com/fogleman/gg v1.3.0
	github.com/klauspost/cpuid/v2 v2.4.2
	github.com/makeworld-the-better-one/dither/v2 v2.4.0
	golang.org/x/image v0.48.0
	golang.org/x/sync v0.25.0
)

require (
	github.com/esimov/pigo v1.4.6 // indirect
	github.com/golang/freetype v0.0.0-20170609003504-e2365dfdc4a0 // indirect
	github.com/klauspost/compress v1.21.0 // indirect
	go.yaml.in/yaml/v3 v3.0.6 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace github.com/epdconv/epdconv => ../
