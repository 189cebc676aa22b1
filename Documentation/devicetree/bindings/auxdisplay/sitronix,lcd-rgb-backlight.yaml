# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,lcd-rgb-backlight.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The RGB backlight of an LCD module

maintainers:
  - sitronix-lcd developers <sitronix-lcd@example.org>

description:
  One multicolour LED, made of single LEDs. As a child of a panel that has
  sitronix,light-trigger, it is that panel's backlight, and the panel keeps its
  colour and brightness.

properties:
  compatible:
    const: sitronix,lcd-rgb-backlight

  leds:
    description: The red, green and blue LED of each zone in turn.

  post-init-providers:
    description:
      The same LEDs again. The backlight can outlive the driver of its LEDs, so
      it needs no device link to them. With such a link, Linux warns if two
      tasks unbind that driver while a third binds it. Linux 6.1 ignores
      this property.

  color:
    const: 9

  function:
    const: backlight

required:
  - compatible
  - leds

additionalProperties: false

examples:
  - |
    lcd-rgb-light {
        compatible = "sitronix,lcd-rgb-backlight";
        color = <9>;
        function = "backlight";
        leds = <&red>, <&green>, <&blue>;
        post-init-providers = <&red>, <&green>, <&blue>;
    };
