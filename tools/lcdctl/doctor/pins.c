// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>

#include "pins.h"

#define LAST_HEADER_PIN	27
#define I2C_BUS		3

#define SPI0		"miso=9 mosi=10 sclk=11"
#define SPI1		"miso=19 mosi=20 sclk=21"
#define ON_SPI		"dc-gpio=24 reset-gpio=25 ce=8 " SPI0
#define ON_I2C		"sda=2 scl=3"
#define ON_PARALLEL	"d0-gpio=4 d1-gpio=5 d2-gpio=9 d3-gpio=16 d4-gpio=17 d5-gpio=18 " \
			"d6-gpio=22 d7-gpio=23 cs-gpio=8 dc-gpio=24 reset-gpio=25 wr-gpio=27 rd-gpio=7"

/* What an overlay, or a flag, sets. A pin of -1 is given up. */
static const struct {
	const char *name, *pins;
} presets[] = {
	{ "st7066u", "pin_d4=6 pin_d5=13 pin_d6=19 pin_d7=26 pin_en=21 pin_rs=20" },
	{ "st7066u-i2c", ON_I2C }, { "st7567-i2c", ON_I2C },
	{ "st7567", ON_SPI }, { "st7628", ON_SPI },
	{ "st7567-parallel", ON_PARALLEL }, { "st7628-parallel", ON_PARALLEL },
	{ "w1-gpio", "gpiopin=4" }, { "dtparam=spi", "spidev0=8 spidev1=7 " SPI0 },
	{ "spi0-0", "ce=8 " SPI0 }, { "spi0-1", "ce=7 " SPI0 },
	{ "spi1-0", "ce=18 " SPI1 }, { "spi1-1", "ce=17 " SPI1 }, { "spi1-2", "ce=16 " SPI1 },
	{ "gfx-hat", "dc-gpio=6 reset-gpio=5" },
}, late_flags[] = {
	/* These add pins, whose own parameters count wherever on the line they stand. */
	{ "8bit", "pin_d0=4 pin_d1=17 pin_d2=27 pin_d3=5" },
	{ "6800", "rw-gpio=27 enable-gpio=7 wr-gpio=-1 rd-gpio=-1" },
	{ "3wire", "dc-gpio=-1" },
	{ "backlight-pwm", "backlight-pwm-gpio=12" },
};

struct pins {
	struct pin_use *uses;
	size_t count;
};

static void set_pin(struct pins *pins, const char *name, long pin, bool replace)
{
	size_t i = 0;

	while (i < pins->count && strcmp(pins->uses[i].name, name))
		i++;
	if (i == MAX_PINS || (i < pins->count && !replace))
		return;

	pins->count += i == pins->count;
	pins->uses[i] = (struct pin_use){ .pin = pin };
	snprintf(pins->uses[i].name, sizeof(pins->uses[i].name), "%s", name);
}

static void set_pins(struct pins *pins, const char *list, bool replace)
{
	char name[32];
	int pin, len;

	for (; sscanf(list, " %31[^=]=%d%n", name, &pin, &len) == 2; list += len)
		set_pin(pins, name, pin, replace || pin < 0);
}

static void apply_preset(struct pins *pins, const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(presets); i++)
		if (!strcmp(presets[i].name, name))
			set_pins(pins, presets[i].pins, true);
}

/* Overlays by others are not known here, but nearly all of them name their pins this way. */
static bool names_a_pin(const struct overlay *overlay, const char *name)
{
	bool on_expander = strstr(overlay->name, "-i2c") && !strncmp(name, "pin_", 4);

	return (strstr(name, "gpio") || strstr(name, "pin")) && !strstr(name, "pull") &&
	       !on_expander;
}

static int bus_of(const struct pins *pins, const char *name)
{
	size_t i;

	if (!strcmp(name, "sda") || !strcmp(name, "scl"))
		return I2C_BUS;
	if (!strstr("miso mosi sclk dc-gpio", name))
		return 0;
	for (i = 0; i < pins->count; i++)
		if (!strcmp(pins->uses[i].name, "sclk"))
			return pins->uses[i].pin;
	return 0;
}

size_t overlay_pins(const struct overlay *overlay, struct pin_use uses[MAX_PINS])
{
	struct pins pins = { uses };
	const struct parameter *p;
	char *end;
	size_t i;

	apply_preset(&pins, overlay->name);
	for (p = overlay->parameters; p; p = p->next) {
		long pin = strtol(p->value ?: "", &end, 0);

		if (!names_a_pin(overlay, p->name))
			apply_preset(&pins, p->name);
		else if (p->value && *p->value && !*end && pin <= LAST_HEADER_PIN)
			set_pin(&pins, p->name, pin, true);
	}

	for (p = overlay->parameters; p; p = p->next)
		for (i = 0; i < ARRAY_SIZE(late_flags); i++)
			if (!strcmp(late_flags[i].name, p->name) && config_is_on(p->value))
				set_pins(&pins, late_flags[i].pins, false);

	for (i = 0; i < pins.count; i++)
		uses[i].bus = bus_of(&pins, uses[i].name);
	return pins.count;
}

bool pins_clash(const struct pin_use *a, const struct pin_use *b)
{
	/* A panel takes over its chip select from spidev. */
	if (!strcmp(a->name, "ce") && !strncmp(b->name, "spidev", strlen("spidev")))
		return false;
	return a->pin >= 0 && a->pin == b->pin &&
	       !(a->bus && a->bus == b->bus && !strcmp(a->name, b->name));
}
