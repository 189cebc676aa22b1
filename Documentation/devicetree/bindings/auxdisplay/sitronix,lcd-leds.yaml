# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,lcd-leds.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The backlight's LED chip on an I2C character LCD module

maintainers:
  - sitronix-lcd developers <sitronix-lcd@example.org>

description:
  Most compatibles name modules and not chips, since each maker sets its chip up
  in its own way. All makers use the PCA9633 alike.

properties:
  compatible:
    enum:
      - sitronix,lcd-leds-dfrobot-2d
      - sitronix,lcd-leds-dfrobot-30
      - sitronix,lcd-leds-dfrobot-6b
      - sitronix,lcd-leds-grove-v5
      - sitronix,lcd-leds-pca9633
      - sitronix,lcd-leds-waveshare

  reg:
    maxItems: 1

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^led@[0-2]$':
    type: object
    description: An LED, with the usual properties. 0 is blue, 1 is green and 2 is red.
    required:
      - reg

required:
  - compatible
  - reg

additionalProperties: false
