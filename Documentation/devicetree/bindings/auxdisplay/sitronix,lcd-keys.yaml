# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,lcd-keys.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The buttons of an LCD board

maintainers:
  - sitronix-lcd developers <sitronix-lcd@example.org>

description:
  Up to 16 buttons on GPIOs that have no interrupt. They are read 20 times a second.

properties:
  compatible:
    const: sitronix,lcd-keys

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
