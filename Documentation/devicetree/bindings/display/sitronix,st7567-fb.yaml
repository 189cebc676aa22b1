# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7567-fb.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7567 monochrome LCD controller, and its relatives

maintainers:
  - sitronix-lcd developers <sitronix-lcd@example.org>

description:
  Each compatible sets a chip, a size, an LCD voltage and scan directions. The
  properties override these. The generic compatible has the settings of the
  Tianma module.

properties:
  compatible:
    enum:
      # Generated from boards.toml. Edit that file, and run "make boards".
      - displaytech,64128n
      - displayvisions,dogm128
      - displayvisions,dogm132
      - displayvisions,dogs102
      - eastrising,erc12864
      - eastrising,erc12864-1
      - enh,dg128064i
      - jlx,jlx12864
      - newhaven,nhd-c12832
      - newhaven,nhd-c12864
      - opensmart,os12864
      - pimoroni,gfx-hat
      - sitronix,st7565-gmg12864
      - sitronix,st7567-fb
      - sitronix,st7567-mini12864
      - sitronix,st7567s-i2c12864
      - tianma,tm12864j1ccwgwa
      # End of the generated part.

  vdd-supply: true

  sitronix,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The width of the screen, in dots.
    minimum: 8
    maximum: 132

  sitronix,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The height of the screen, in dots.
    minimum: 8
    maximum: 64

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast at start.
    maximum: 63

  sitronix,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The denominator of the bias. It is 7 or 9 at a duty of 65, 5 or 6 at a duty
      of 33, and 6 or 8 at the other duties.
    minimum: 5
    maximum: 9

  sitronix,ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The regulation ratio is 3 plus half of this.
    maximum: 7

  sitronix,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The booster's factor.
    enum: [4, 5, 6]

  sitronix,bits-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The framebuffer's depth at start.
    enum: [1, 8, 16, 32]
    default: 16

  sitronix,chip:
    $ref: /schemas/types.yaml#/definitions/string
    description: The controller, if it is not the one that the board usually has.
    enum: [st7567, st7567a, st7567s, st7565r, st7565p, uc1701]

  sitronix,duty:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The denominator of the duty, which the chip's pins select.
    enum: [33, 49, 53, 55, 65]

  sitronix,three-wire:
    type: boolean
    description: The SPI words have nine bits, and there is no D/C line.

  sitronix,self-reset:
    type: boolean
    description:
      The board makes its own reset pulse, as I2C boards always do. Without this
      property, every chip except the UC1701 needs reset-gpios.

  sitronix,drm:
    type: boolean
    description: The panel is a DRM card as well as a framebuffer.

  sitronix,light-trigger:
    $ref: /schemas/types.yaml#/definitions/string
    description: The name of an LED trigger that is on while the backlight should be.

  lcd-rgb-light:
    type: object
    description: The board's RGB backlight.

required:
  - compatible

allOf:
  - $ref: sitronix,graphic-common.yaml#
  - if:
      required: [spi-max-frequency]
    then:
      oneOf:
        - required: [dc-gpios]
        - required: ['sitronix,three-wire']

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "tianma,tm12864j1ccwgwa";
            reg = <0>;
            spi-max-frequency = <8000000>;
            dc-gpios = <&gpio1 16 0>;
            reset-gpios = <&gpio1 17 1>;
            vdd-supply = <&vcc_3v3>;
        };
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3f {
            compatible = "sitronix,st7567-fb";
            reg = <0x3f>;
            sitronix,height = <32>;
        };
    };
