# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,graphic-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of Sitronix ST7567 and ST7628 panels

maintainers:
  - sitronix-lcd developers <sitronix-lcd@example.org>

description:
  A panel is a child of an SPI or I2C controller, or a node of its own with a
  parallel bus on GPIOs. That bus is 8080 if it has wr-gpios, and 6800 if it has
  enable-gpios.

properties:
  reg:
    maxItems: 1

  spi-max-frequency: true
  spi-cpol: true
  spi-cpha: true

  dc-gpios:
    description: A0. Panels on one SPI bus may share it.
    maxItems: 1

  reset-gpios:
    description: Active low.
    maxItems: 1

  data-gpios:
    description: D0 to D7.
    maxItems: 8

  cs-gpios:
    description: Parallel chip select, active low, unless it has a fixed level.
    maxItems: 1

  wr-gpios:
    description: /WR of an 8080 bus, active low.
    maxItems: 1

  rd-gpios:
    description: /RD of an 8080 bus, active low, unless it has a fixed level.
    maxItems: 1

  enable-gpios:
    description: E of a 6800 bus.
    maxItems: 1

  rw-gpios:
    description: R/W of a 6800 bus, unless it has a fixed level.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight.
    maxItems: 1

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight device.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Degrees by which the picture is turned anticlockwise.
    enum: [0, 90, 180, 270]

  width-mm:
    maximum: 1000

  height-mm:
    maximum: 1000

  sitronix,x-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The first RAM column that is visible.

  sitronix,y-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The first RAM row that is visible.

  sitronix,mirror-x:
    type: boolean
    description: Swap the picture's left and right, before turning it.

  sitronix,mirror-y:
    type: boolean
    description: Swap the picture's top and bottom, before turning it.

  sitronix,invert:
    type: boolean
    description: Invert every dot.

  sitronix,console:
    type: boolean
    description:
      Show the system's console on this panel. Without this property, the panel
      shows the console only if the user asks for that in another way.

  sitronix,read-enable:
    type: boolean
    description: The controller's status may be read over a parallel bus.

  label:
    description: A name for the panel that does not depend on the order of probing.

  sitronix,shutdown:
    $ref: /schemas/types.yaml#/definitions/string
    description: What the screen shows after a reboot or a power-off.
    enum: ['off', keep]
    default: 'off'

  sitronix,refresh-sec:
    description: Seconds between two rewrites of the panel. 0 means never.
    maximum: 86400
    default: 0

oneOf:
  - required: [reg]
  - required: [data-gpios, dc-gpios, wr-gpios]
  - required: [data-gpios, dc-gpios, enable-gpios]

dependencies:
  spi-cpol: [spi-cpha]
  spi-cpha: [spi-cpol]

additionalProperties: true
