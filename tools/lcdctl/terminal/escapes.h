/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Rewrites a program's output before libvterm reads it:
 *
 * - REP (CSI n b) becomes n characters. libvterm's own wraps one column early, and loops for ever
 *   if no character came before it.
 * - Parameters after the 16th are dropped, since libvterm would write them past its array.
 * - On a terminal of one row, a line feed waits for the output that follows it. Otherwise each
 *   line would scroll away as soon as it was printed.
 */
#ifndef LCDCTL_ESCAPES_H
#define LCDCTL_ESCAPES_H

#include "drivers/text/utf8.h"
#include "util.h"

/**
 * struct escape_filter - one stream. The caller sets @out and @one_row, and zeroes the rest.
 * @out: takes the result
 * @one_row: the terminal has only one row
 * @holds_line_feed: a line feed is waiting
 * @state: how far into an escape sequence the stream is
 * @is_plain: that sequence has had only digits so far
 * @number: their value
 * @separators: how many separators of parameters the sequence has had
 * @last: the last character that was printed, in UTF-8
 * @last_len: its length
 */
struct escape_filter {
	FILE *out;
	bool one_row, holds_line_feed;
	int state;
	bool is_plain;
	int number, separators;
	u8 last[STLCD_UTF8_MAX];
	size_t last_len;
};

void escape_filter_take(struct escape_filter *filter, u8 byte);

#endif /* LCDCTL_ESCAPES_H */
