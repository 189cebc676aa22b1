# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7628.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7628 colour STN controller

maintainers:
  - sitronix-lcd developers <sitronix-lcd@example.org>

properties:
  compatible:
    enum:
      # Generated from boards.toml. Edit that file, and run "make boards".
      - nokia,1600-lcd
      - sitronix,st7628
      - tianma,tm9664a2kfwg
      # End of the generated part.

  vddi-supply: true
  vdda-supply: true

  sitronix,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The width of the screen, in dots.
    minimum: 8
    maximum: 98
    default: 96

  sitronix,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The height of the screen, in dots. The default is 64, or 68 on the Nokia.
    minimum: 8
    maximum: 70

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast at start.
    maximum: 127

  sitronix,three-wire:
    type: boolean
    description: The SPI words have nine bits, and there is no D/C line.

  sitronix,bgr:
    type: boolean
    description: The LCD has its colours in the order blue, green, red.

  sitronix,hardware-scroll:
    type: boolean
    description: The scroll commands may be used.

  sitronix,vop-millivolt:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The LCD voltage. Without it, the maker's setting is used.
    minimum: 3600
    maximum: 18000

  sitronix,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The denominator of the bias. Without it, the maker's setting is used.
    minimum: 5
    maximum: 12

  sitronix,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The booster's factor. Without it, the maker's setting is used.
    minimum: 2
    maximum: 8

  sitronix,init-sequence:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      Sent after each reset. Each entry is an opcode, a count and that many
      parameters. Opcode 0 with one parameter waits that many milliseconds.
    minItems: 2
    maxItems: 1024

  firmware-name:
    description: A file that holds such a sequence.
    maxItems: 1

required:
  - compatible

allOf:
  - $ref: sitronix,graphic-common.yaml#
  - oneOf:
      - required: [dc-gpios]
      - required: ['sitronix,three-wire']
  - not:
      required: [firmware-name, 'sitronix,init-sequence']

unevaluatedProperties: false

examples:
  - |
    display {
        compatible = "tianma,tm9664a2kfwg";
        data-gpios = <&gpio2 0 0>, <&gpio2 1 0>, <&gpio2 2 0>, <&gpio2 3 0>,
                     <&gpio2 4 0>, <&gpio2 5 0>, <&gpio2 6 0>, <&gpio2 7 0>;
        cs-gpios = <&gpio2 8 1>;
        wr-gpios = <&gpio2 9 1>;
        dc-gpios = <&gpio2 10 0>;
        reset-gpios = <&gpio2 11 1>;
        backlight = <&backlight>;
        rotation = <90>;
    };
