# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,lcd-expander.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The I2C expander on a character LCD's backpack

maintainers:
  - sitronix-lcd developers <sitronix-lcd@example.org>

description:
  A GPIO controller. If a panel's RS, E and four data lines are all on one of
  its ports, the driver sends many strobes in each I2C message. Inputs have
  pull-ups.

properties:
  compatible:
    enum:
      - sitronix,lcd-mcp23008
      - sitronix,lcd-mcp23017
      - sitronix,lcd-pcf8574

  reg:
    maxItems: 1

  gpio-controller: true

  '#gpio-cells':
    const: 2

patternProperties:
  '^st7066u':
    type: object
    description: The panel. Its node may also be elsewhere in the tree.

required:
  - compatible
  - reg
  - gpio-controller
  - '#gpio-cells'

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        gpio@27 {
            compatible = "sitronix,lcd-pcf8574";
            reg = <0x27>;
            gpio-controller;
            #gpio-cells = <2>;
        };
    };
