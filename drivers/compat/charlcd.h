/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface of the kernel's charlcd core, whose own header is in no headers
 * package. Nothing checks this copy at build or load time, so the order of the
 * members must stay as it is. It is the same in Linux 6.1, 6.12 and 7.3.
 */
#ifndef STLCD_COMPAT_CHARLCD_H
#define STLCD_COMPAT_CHARLCD_H

enum charlcd_onoff { CHARLCD_OFF, CHARLCD_ON };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2 };

struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height;
	int width;
	struct {
		unsigned long x;
		unsigned long y;
	} addr;
	void *drvdata;
};

/* The core moves addr.x only if print or shift_cursor returns 0. */
struct charlcd_ops {
	void (*backlight)(struct charlcd *core, enum charlcd_onoff state);
	int (*print)(struct charlcd *core, int byte);
	int (*gotoxy)(struct charlcd *core, unsigned int column, unsigned int row);
	int (*home)(struct charlcd *core);
	int (*clear_display)(struct charlcd *core);
	int (*init_display)(struct charlcd *core);
	int (*shift_cursor)(struct charlcd *core, enum charlcd_shift_dir direction);
	int (*shift_display)(struct charlcd *core, enum charlcd_shift_dir direction);
	int (*display)(struct charlcd *core, enum charlcd_onoff state);
	int (*cursor)(struct charlcd *core, enum charlcd_onoff state);
	int (*blink)(struct charlcd *core, enum charlcd_onoff state);
	int (*fontsize)(struct charlcd *core, enum charlcd_fontsize size);
	int (*lines)(struct charlcd *core, enum charlcd_lines lines);
	/* Returns non-zero once the escape is complete. */
	int (*redefine_char)(struct charlcd *core, char *escape);
};

/* Before 6.1.141 and 6.12.31 this took no argument; passing 0 suits both forms. */
struct charlcd *charlcd_alloc(unsigned int extra_bytes);
void charlcd_free(struct charlcd *core);
int charlcd_register(struct charlcd *core);
int charlcd_unregister(struct charlcd *core);

#endif /* STLCD_COMPAT_CHARLCD_H */
