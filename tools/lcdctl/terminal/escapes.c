// SPDX-License-Identifier: GPL-2.0-only
#include "terminal/escapes.h"

#define CAN		0x18
#define SUB		0x1a
#define ESC		0x1b
#define DEL		0x7f
#define MAX_PARAMETERS	16
/* This is more than any panel has cells. */
#define MAX_REPEATS	1000

enum { TEXT, AFTER_ESC, IN_CSI, IN_STRING };

static void release_line_feed(struct escape_filter *f)
{
	if (f->holds_line_feed)
		putc('\n', f->out);
	f->holds_line_feed = false;
}

/* A control takes effect even in the middle of a sequence, and most do not end that. */
static void take_control(struct escape_filter *f, u8 byte)
{
	if (byte == ESC) {
		f->state = AFTER_ESC;
		f->is_plain = true;
		f->number = 0;
		f->separators = 0;
	} else if (byte == CAN || byte == SUB || (byte == '\a' && f->state == IN_STRING)) {
		f->state = TEXT;
	} else if (byte >= '\b' && byte <= '\f') {
		release_line_feed(f);
	}

	if (byte == '\n' && f->one_row)
		f->holds_line_feed = true;
	else
		putc(byte, f->out);
}

static void take_text(struct escape_filter *f, u8 byte)
{
	bool continues = (byte & 0xc0) == 0x80 && f->last_len < sizeof(f->last);

	if (!continues)
		f->last_len = 0;
	f->last[f->last_len++] = byte;
	release_line_feed(f);
	putc(byte, f->out);
}

static void take_after_escape(struct escape_filter *f, u8 byte)
{
	if (byte == '[') {
		f->state = IN_CSI;
	} else if (byte == ']' || byte == 'P') {
		f->state = IN_STRING;
	} else if (byte < '0') {
		f->is_plain = false;
	} else if (byte < DEL) {
		/* A sequence with an intermediate byte only chooses a character set or the like. */
		if (f->is_plain && byte != '\\')
			release_line_feed(f);
		f->state = TEXT;
	}
	putc(byte, f->out);
}

static void take_parameter(struct escape_filter *f, u8 byte)
{
	if (byte >= '0' && byte <= '9')
		f->number = MIN(10 * f->number + byte - '0', MAX_REPEATS);
	else
		f->is_plain = false;

	if ((byte == ';' || byte == ':') && f->separators < MAX_PARAMETERS)
		f->separators++;
	if (f->separators < MAX_PARAMETERS)
		putc(byte, f->out);
}

static void take_final_byte(struct escape_filter *f, u8 byte)
{
	/* Colours and modes do not touch the screen, and often come after a line's end. */
	if (!strchr("mhl", byte))
		release_line_feed(f);
	f->state = TEXT;
	if (byte != 'b') {
		putc(byte, f->out);
		return;
	}

	/* libvterm has had the start of the sequence, so cancel that. */
	putc(CAN, f->out);
	for (int i = 0; f->is_plain && i < MAX(f->number, 1); i++)
		fwrite(f->last, 1, f->last_len, f->out);
}

void escape_filter_take(struct escape_filter *f, u8 byte)
{
	if (byte < ' ' || byte == DEL)
		take_control(f, byte);
	else if (f->state == TEXT)
		take_text(f, byte);
	else if (f->state == AFTER_ESC)
		take_after_escape(f, byte);
	else if (f->state == IN_STRING)
		putc(byte, f->out);
	else if (byte < '@')
		take_parameter(f, byte);
	else
		take_final_byte(f, byte);
}
