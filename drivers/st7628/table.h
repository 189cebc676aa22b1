/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A start-up table in panel-mipi-dbi's format: each entry is an opcode, a count and that many
 * parameters. NOP with one parameter stands for a wait of that many milliseconds.
 */
#ifndef ST7628_TABLE_H
#define ST7628_TABLE_H

#include "commands.h"

#define ST7628_MAX_TABLE_BYTES	1024

struct st7628_entry {
	u8 opcode;
	u8 len;
	u8 parameters[];
};

/**
 * struct st7628_table - a table, and what st7628_check_table() found in it
 * @bytes: the entries
 * @len: in bytes
 * @vop_mv: the highest drive voltage that it sets, or 0
 * @contrast: the last contrast that it sets, or the neutral one
 * @fault: the offset of the byte for which it was refused
 */
struct st7628_table {
	const u8 *bytes;
	size_t len;
	unsigned int vop_mv;
	unsigned int contrast;
	size_t fault;
};

/* Return: NULL if the table is safe to send, otherwise what is wrong with its @fault byte. */
const char *st7628_check_table(struct st7628_table *table);

#endif /* ST7628_TABLE_H */
