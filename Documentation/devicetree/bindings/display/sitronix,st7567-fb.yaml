# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7567-fb.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7567 and ST7567S monochrome LCD controller

maintainers:
  - sitronix-lcd developers <sitronix-lcd@example.org>

description:
  Each compatible brings its own drive settings and scan directions, which the
  properties override. The generic one has those of the Tianma module.

properties:
  compatible:
    enum:
      - eastrising,erc12864
      - jlx,jlx12864
      - pimoroni,gfx-hat
      - sitronix,st7567-fb
      - sitronix,st7567-mini12864
      - tianma,tm12864j1ccwgwa

  vdd-supply: true

  sitronix,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Of the glass, in dots.
    minimum: 8
    maximum: 132
    default: 128

  sitronix,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Of the glass, in dots.
    minimum: 8
    maximum: 64
    default: 64

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The contrast at start.
    maximum: 63

  sitronix,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The denominator of the bias.
    enum: [7, 9]

  sitronix,ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The regulation ratio is 3 plus half of this.
    maximum: 7

  sitronix,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The booster's factor.
    enum: [4, 5]

  sitronix,bits-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The framebuffer's depth at start.
    enum: [1, 8, 16, 32]
    default: 16

  sitronix,drm:
    type: boolean
    description: The panel is a DRM card as well as a framebuffer.

required:
  - compatible

# Only an I2C module goes without D/C, and only it may reset itself.
dependencies:
  dc-gpios: [reset-gpios]
  spi-max-frequency: [dc-gpios]

allOf:
  - $ref: sitronix,graphic-common.yaml#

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
