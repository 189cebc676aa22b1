# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,lcd-keys.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The buttons of an LCD board

maintainers:
  - sitronix-lcd developers <sitronix-lcd@example.org>

description:
  Up to 16 buttons on GPIOs that have no interrupt. They are read 20 times a second
  while a program has the input device open, and repeat when they are held.

properties:
  compatible:
    const: sitronix,lcd-keys

  sitronix,keyboard:
    type: boolean
    description:
      In a node called lcd-plate-keys, Enter and the arrow keys are reported as
      BTN_SELECT and BTN_DPAD_*, so that they type nothing on the console. With
      this property they stay keyboard keys. Other nodes' codes never change.

patternProperties:
  '^key-':
    type: object
    additionalProperties: false
    properties:
      gpios:
        maxItems: 1
      linux,code:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: The key's code.
    required:
      - gpios
      - linux,code

required:
  - compatible

additionalProperties: false
