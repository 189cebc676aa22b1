/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files. Each function returns NULL, or why it failed. */
#ifndef LCDCTL_FORMATS_H
#define LCDCTL_FORMATS_H

#include "layout/picture.h"

#define CUT_SHORT	"the file is cut short"
#define UNKNOWN_FORMAT	"not a PNG, JPEG, GIF, BMP, XBM or PNM picture"
#define MAX_FRAMES	1000

/**
 * struct reel - a file's pictures, each scaled to fit
 * @blank: of the size that is wanted, and what shows around and through a picture
 * @frames: each with its time
 * @count: of those
 * @loops: how often the file asks to be played; 0 is for ever
 */
struct reel {
	struct picture blank;
	struct {
		struct picture picture;
		long ms;
	} frames[MAX_FRAMES];
	int count;
	long loops;
};

const char *reel_add(struct reel *reel, const struct picture *picture, long ms);
/* Any format, known by its first bytes. */
const char *reel_read(struct reel *reel, FILE *file);

/* The caller frees the pixels, whatever happens. */
const char *read_bmp(FILE *file, struct picture *picture);
const char *read_png(FILE *file, struct picture *picture);
const char *read_pnm(FILE *file, struct picture *picture);
const char *read_xbm(FILE *file, struct picture *picture);
const char *write_png(FILE *file, const struct picture *picture);

/* In plugins. */
const char *read_jpeg(FILE *file, struct reel *reel);
const char *read_gif(FILE *file, struct reel *reel);

#endif /* LCDCTL_FORMATS_H */
