# packaging/build sets the variables, and runs nfpm in the folder of a Linux archive.
name: epdconv
version: ${VERSION}
arch: ${ARCH}
section: graphics
priority: optional
maintainer: The epdconv authors
description: |-
  convert pictures for e-paper panels, and show them
  epdconv fits, dithers and packs a picture into the RAM bytes of an e-paper
  controller. It writes dumps, firmware arrays and shelf labels, and drives a
  panel over SPI.
recommends:
  - librsvg2-bin
  # These are empty where the program has its own decoders.
  - ${HEIC_PROGRAM}
  - ${AVIF_PROGRAM}
suggests:
  - poppler-utils
contents:
  - {src: epdconv, dst: /usr/bin/epdconv}
  - {src: man/*.1.gz, dst: /usr/share/man/man1/}
  - {src: completions/epdconv.bash, dst: /usr/share/bash-completion/completions/epdconv}
  - {src: completions/_epdconv, dst: /usr/share/zsh/vendor-completions/_epdconv}
  - {src: completions/epdconv.fish, dst: /usr/share/fish/vendor_completions.d/epdconv.fish}
  - {src: NOTICES.txt, dst: /usr/share/doc/epdconv/copyright}
  - {src: "*.md", dst: /usr/share/doc/epdconv/}
  - {src: docs, dst: /usr/share/doc/epdconv/docs, type: tree}
  - {src: examples, dst: /usr/share/doc/epdconv/examples, type: tree}
  - {src: testdata, dst: /usr/share/doc/epdconv/testdata, type: tree}
  - {src: deb/epdconv.service, dst: /usr/lib/systemd/system/epdconv.service}
  - {src: deb/sysusers.conf, dst: /usr/lib/sysusers.d/epdconv.conf}
  - {src: deb/screens.yaml, dst: /etc/epdconv/screens.yaml, type: config|noreplace, file_info: {mode: 0640}}
  - {src: deb/environment, dst: /etc/epdconv/environment, type: config|noreplace, file_info: {mode: 0600}}
scripts:
  postinstall: deb/postinst
  preremove: deb/prerm
