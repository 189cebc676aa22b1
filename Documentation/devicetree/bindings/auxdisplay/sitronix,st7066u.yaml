# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U character LCD controller, and its relatives

maintainers:
  - sitronix-lcd developers <sitronix-lcd@example.org>

description:
  A panel with a parallel bus on GPIOs is a node of its own. A panel with an
  AiP31068, ST7032i or ST7036 is a child of an I2C or SPI controller.

properties:
  compatible:
    enum:
      # Generated from boards.toml. Edit that file, and run "make boards".
      - displaytech,161g
      - displayvisions,dogm081
      - displayvisions,dogm162
      - displayvisions,dogm163
      - focuslcds,c161clbsblw6wn55xaa
      - i-core,aip31068
      - pimoroni,display-o-tron
      - sitronix,st7066u
      - tianma,tm161fbcwvbya
      - zettler,aqm0802
      - zettler,aqm1602
      # End of the generated part.

  reg:
    maxItems: 1

  spi-max-frequency: true

  dc-gpios:
    description: The RS line of a panel on SPI.
    maxItems: 1

  reset-gpios:
    description: Active low.
    maxItems: 1

  data-gpios:
    description: D4 to D7, or D0 to D7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    description: The E line. A 40x4 has a second one, for its two lower rows.
    minItems: 1
    maxItems: 2

  rs-gpios:
    maxItems: 1

  rw-gpios:
    description: R/W, unless it is tied low.
    maxItems: 1

  backlight-gpios:
    maxItems: 1

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight device.

  vdd-supply: true

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of columns. The compatible gives the default.
    minimum: 1
    maximum: 40

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The number of rows. The compatible gives the default. Only an ST7036 can
      have 3.
    enum: [1, 2, 3, 4]

  sitronix,linear:
    type: boolean
    description: The controller sees this 16x1 as one line of 16, and not as two lines of 8.

  sitronix,font-5x11:
    type: boolean
    description: The screen has one row, and each cell has 5x11 dots.

  sitronix,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description: The character ROM.
    enum: [0a, 0A, 0b, 0B, a02, A02, cyrillic, katakana, ascii]

  sitronix,glyph-slots:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many CGRAM slots the driver may draw missing characters in.
    maximum: 8
    default: 8

  sitronix,banner:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The text to show at start. It may be empty. A newline, or a backslash and
      an n, ends a row. Text that has neither continues on the next row when a
      row is full.

  sitronix,exec-time-us:
    description:
      The time that an ordinary instruction takes. The driver waits 41 times as
      long after clear and home.
    minimum: 19
    maximum: 10000

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast at start, of an ST7032 or ST7036.
    maximum: 63

  sitronix,supply-millivolt:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The supply voltage of an ST7032 or ST7036. Its booster is on at 3300.
    enum: [3300, 5000]
    default: 3300

  sitronix,light-trigger:
    $ref: /schemas/types.yaml#/definitions/string
    description: The name of an LED trigger that is on while the backlight should be.

  sitronix,read-enable:
    type: boolean
    description:
      The driver may read from the panel. Set this only if the panel's output
      voltage is safe for the host's pins.

  sitronix,no-replug-check:
    type: boolean
    description: Do not read a backpack's expander to see whether it has lost its supply.

  label:
    description: A name for the panel that does not depend on the order of probing.

  sitronix,shutdown:
    $ref: /schemas/types.yaml#/definitions/string
    description: What the screen shows after a reboot or a power-off.
    enum: ['off', keep, message]
    default: message

  sitronix,refresh-sec:
    description: Seconds between two checks or rewrites of the panel. 0 means never.
    maximum: 86400
    default: 0

patternProperties:
  '^lcd-':
    type: object
    description: The board's RGB backlight, its LEDs or its buttons.

required:
  - compatible

oneOf:
  - required: [reg]
  - required: [data-gpios, enable-gpios, rs-gpios]

dependencies:
  sitronix,read-enable: [rw-gpios]
  spi-max-frequency: [dc-gpios]

if:
  properties:
    compatible:
      const: sitronix,st7066u
then:
  required:
    - display-width-chars
    - display-height-chars

additionalProperties: false

examples:
  - |
    lcd {
        compatible = "sitronix,st7066u";
        data-gpios = <&gpio1 4 0>, <&gpio1 5 0>, <&gpio1 6 0>, <&gpio1 7 0>;
        enable-gpios = <&gpio1 2 0>;
        rs-gpios = <&gpio1 0 0>;
        display-width-chars = <20>;
        display-height-chars = <4>;
        sitronix,rom = "0b";
    };
