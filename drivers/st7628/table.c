// SPDX-License-Identifier: GPL-2.0-only
/* Only commands that are known to be harmless pass, since little of the datasheet is public. */
#include <linux/minmax.h>
#include <linux/stddef.h>

#include "table.h"

#define TAKES(count)	((count) + 1)
#define TAKES_ANY	0xff

/* How many parameters each command takes, or 0 if the command is refused. */
static const u8 st7628_allowed[256] = {
	[ST7628_NOP] = TAKES_ANY,
	[ST7628_SWRESET] = TAKES(0),
	[ST7628_SLPIN ... ST7628_NORON] = TAKES(0),
	[ST7628_INVOFF ... ST7628_INVON] = TAKES(0),
	[ST7628_WRCNTR] = TAKES(1),
	[ST7628_DISPOFF ... ST7628_DISPON] = TAKES(0),
	[ST7628_CASET ... ST7628_RASET] = TAKES(2),
	[ST7628_RGBSET] = TAKES(3 * ST7628_TONES),
	[ST7628_PTLAR] = TAKES(2),
	[ST7628_SCRLAR] = TAKES(3),
	[ST7628_TEOFF] = TAKES(0),
	[ST7628_TEON ... ST7628_VSCSAD] = TAKES(1),
	[ST7628_IDMOFF ... ST7628_IDMON] = TAKES(0),
	[ST7628_COLMOD] = TAKES(1),
	[0xb0] = TAKES(1),		/* duty */
	[0xb1] = TAKES_ANY,		/* first COM */
	[0xb3] = TAKES_ANY,		/* oscillator divider */
	[0xb4 ... 0xb5] = TAKES(1),	/* partial mode's power, N-line inversion */
	[0xb7] = TAKES(1),		/* scan directions */
	[ST7628_VOPSET] = TAKES(2),
	[ST7628_BIASSEL ... ST7628_BSTBMPXSEL] = TAKES(1),
	[0xc5] = TAKES(1),		/* booster efficiency */
	[0xcb ... 0xce] = TAKES(1),	/* Vg's source, the three IDs */
	[0xd0] = TAKES(1),		/* analogue set-up */
	[ST7628_AUTOLOADSET] = TAKES(1),
	[ST7628_EPCTIN] = TAKES(1),
	[ST7628_EPCTOUT] = TAKES(0),
	[ST7628_EPMRD] = TAKES(0),
	[0xf0] = TAKES(4),		/* frame rates */
	[0xf1] = TAKES_ANY,		/* the same with eight colours */
	[0xf2] = TAKES(3),		/* temperature bands */
	[0xf3] = TAKES(1),		/* their hysteresis */
	[0xf4] = TAKES(8),		/* temperature compensation */
	[0xf7] = TAKES(1),		/* its threshold */
	[0xf9] = TAKES(16),		/* grey levels */
};

static const char *st7628_why_refused(u8 opcode)
{
	switch (opcode) {
	case 0xe2: case 0xe4 ... 0xe5: case 0xfa ... 0xfb:
		return "could write the OTP";
	case 0x22 ... 0x23: case 0xde: case 0xeb:
		return "is a test command";
	case 0xc1 ... 0xc2: case 0xc7:
		return "offsets Vop, which could then pass 18 V";
	default:
		return "is no known setting";
	}
}

static const char *st7628_check_parameters(struct st7628_table *table,
					   const struct st7628_entry *entry)
{
	const u8 *values = entry->parameters;
	unsigned int mv, extra_steps;

	switch (entry->opcode) {
	case ST7628_EPCTIN:
		return values[0] == ST7628_OTP_READ_MODE ? NULL : "could write the OTP";
	case ST7628_WRCNTR:
		table->contrast = values[0];
		break;
	case ST7628_VOPSET:
		mv = ST7628_VOP_BASE_MV + ST7628_VOP_STEP_MV * (values[1] << 8 | values[0]);
		table->vop_mv = max(table->vop_mv, mv);
		break;
	}

	if (table->contrast > ST7628_MAX_CONTRAST)
		return "is above the highest contrast";
	/* A low contrast is no excuse, since the driver sends the contrast after the table. */
	extra_steps = max_t(int, table->contrast - ST7628_NEUTRAL_CONTRAST, 0);
	if (table->vop_mv + extra_steps * ST7628_VOP_STEP_MV > ST7628_MAX_VOP_MV)
		return "takes the drive voltage past 18 V";
	return NULL;
}

const char *st7628_check_table(struct st7628_table *table)
{
	const struct st7628_entry *entry;
	const char *problem;
	size_t at;
	u8 takes;

	table->vop_mv = 0;
	table->contrast = ST7628_NEUTRAL_CONTRAST;
	for (at = 0; at < table->len; at += sizeof(*entry) + entry->len) {
		entry = (const struct st7628_entry *)(table->bytes + at);
		takes = st7628_allowed[entry->opcode];

		table->fault = at;
		if (!takes)
			return st7628_why_refused(entry->opcode);
		if (at + sizeof(*entry) > table->len ||
		    at + sizeof(*entry) + entry->len > table->len)
			return "begins an entry that is cut short";

		table->fault = at + offsetof(struct st7628_entry, len);
		if (entry->opcode == ST7628_NOP ? entry->len > 1 :
		    takes != TAKES_ANY && takes != TAKES(entry->len))
			return "is not the number of parameters that its command takes";

		table->fault = at + sizeof(*entry);
		problem = st7628_check_parameters(table, entry);
		if (problem)
			return problem;
	}
	return NULL;
}
