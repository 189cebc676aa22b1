// SPDX-License-Identifier: GPL-2.0-only
/* The orientation in a PNG or JPEG file's EXIF data. libexif would slow down every command. */
#include "formats/formats.h"

#define HEADER_BYTES	8
#define ENTRY_BYTES	12
#define VALUE_OFFSET	8
#define ORIENTATION_TAG	0x112

/* The data begins with "MM" if it is big-endian, and else with "II". */
static u32 number_at(const u8 *data, size_t at, int bytes)
{
	u32 value = 0;

	for (int i = 0; i < bytes; i++)
		value = value << 8 | data[at + (data[0] == 'M' ? i : bytes - 1 - i)];
	return value;
}

unsigned int exif_orientation(const u8 *data, size_t len)
{
	size_t at = len < HEADER_BYTES ? len : number_at(data, 4, 4);
	u32 entries;

	if (at >= len || len - at < 2)
		return 0;

	entries = number_at(data, at, 2);
	for (at += 2; entries-- && len - at >= ENTRY_BYTES; at += ENTRY_BYTES)
		if (number_at(data, at, 2) == ORIENTATION_TAG)
			return number_at(data, at + VALUE_OFFSET, 2);
	return 0;
}
