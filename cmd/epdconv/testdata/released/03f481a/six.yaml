# A panel for epdconv: use it with --panel FILE.yaml. What is left out comes from
# the built-in panel. To change a key that starts with #, remove the #.
version: 1
extends: epd4in0e

# The frame on the glass is remembered under this name.
name: "tiny6"

# A note for people.
#description: "Waveshare 4.0\" (E) Spectra 6"

# Sources by gates, up to 800x600 on the Spectra.
width: 32
height: 16
inks: spectra6

# The controller output and the RAM column of the leftmost pixel. Give one, and the
# other follows. Only SSD controllers can change them.
#first-source: 0
#x-offset: 0

# How the inks look on the glass, in sRGB.
#colors:
#  black: "#1f1829"
#  white: "#a8b4b6"
#  yellow: "#b4ad00"
#  red: "#711813"
#  blue: "#24468b"
#  green: "#32543c"

# The L* range for a picture's greys. It follows the colours unless it is given.
#lightness:
#  black: 10
#  white: 72

# By how many percent fine dots print too dark. Read it from "epdconv testcard --tone".
#dot-gain: 0

# What follows a reset: cmd with the command and its data in hex, wait for BUSY, or
# delay in milliseconds. The built-in panel's steps follow the size and the inks.
init:
  - cmd AA 49 55 20 08 09 18
  - cmd 01 3F
  - cmd 00 5F 69
  - cmd 05 40 1F 1F 2C
  - cmd 08 6F 1F 1F 22
  - cmd 06 6F 1F 17 17
  - cmd 03 00 54 00 44
  - cmd 60 02 00
  - cmd 30 08
  - cmd 50 3F
  - cmd 61 00 20 00 10
  - cmd E3 2F
  - cmd 84 01
  - wait
  - delay 200

# The bits of each ink in each RAM. Invert a plane that shows as a negative.
#planes:
#  pixels:
#    invert: false
#    codes:
#      black: 0000
#      white: 0001
#      yellow: 0010
#      red: 0011
#      blue: 0101
#      green: 0110

# For each mode, the steps before and after the RAM is written.
#refresh:
#  full:
#    prepare: []
#    start:
#      - cmd 04
#      - wait
#      - delay 200
#      - cmd 06 6F 1F 17 27
#      - delay 200
#      - cmd 12 00

# The steps that end every push.
#power-off:
#  - cmd 02 00
#  - wait
#sleep:
#  - cmd 07 A5

# The longest that BUSY may stay raised.
#timeout: 90s
