/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Facts about Unicode's characters. Kernel code is built with 16-bit wide
 * characters, so in this folder an L"" string is a list of them.
 */
#ifndef STLCD_CHARSET_H
#define STLCD_CHARSET_H

#include <linux/types.h>

/* One character stands for all that have the same shape in 5x8 dots. Return: the one for @ch. */
u32 stlcd_shape_of(u32 ch);
/* The other characters that @shape stands for. A space or a NUL ends the list. */
const u16 *stlcd_twins_of(u32 shape);
/* 0 if @ch has no other case. */
u32 stlcd_other_case(u32 ch);
/* Whether @ch takes no cell: a combining mark, a byte-order mark, a joiner. */
bool stlcd_zero_width(u32 ch);
/* A voiced kana takes two cells. Return: the second, or 0; @ch becomes the first. */
u32 stlcd_split_kana(u32 *ch);
/* Where @ch is in @list, or -1. */
int stlcd_index_of(const u16 *list, u32 ch);

#endif /* STLCD_CHARSET_H */
