/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files. Each function returns NULL on success, or an error message. */
#ifndef LCDCTL_FORMATS_H
#define LCDCTL_FORMATS_H

#include "layout/fit.h"

#define CUT_SHORT	"the file is cut short"
#define NO_MEMORY	"out of memory"
#define UNKNOWN_FORMAT	"not a PNG, JPEG, GIF, BMP, XBM or PNM picture"
#define MAX_FRAMES	1000

/**
 * struct animation - a file's frames, each scaled to fit. A still picture has one frame.
 * @width: of each frame
 * @height: of each frame
 * @trim: see frame_new()
 * @art_factor: that of the first frame, so that all frames get one size
 * @outline: of all frames
 * @frames: the pictures, and how long each one is shown
 * @count: the number of @frames
 * @loops: how many times the file asks to be played; 0 means for ever
 */
struct animation {
	int width, height;
	bool trim;
	int art_factor;
	struct outline outline;
	struct {
		struct picture picture;
		long ms;
	} frames[MAX_FRAMES];
	int count;
	long loops;
};

const char *add_frame(struct animation *anim, const struct picture *picture, long ms);
/* Reads a file of any format, which it detects from the first bytes. */
const char *read_animation(struct animation *anim, FILE *file);

/* The caller frees the pixels, even after an error. */
const char *read_bmp(FILE *file, struct picture *picture);
const char *read_png(FILE *file, struct picture *picture);
const char *read_pnm(FILE *file, struct picture *picture);
const char *read_xbm(FILE *file, struct picture *picture);
const char *write_png(FILE *file, const struct picture *picture);
/* Returns 0 if the data has none. */
unsigned int exif_orientation(const u8 *data, size_t len);

/* These are in plugins. */
const char *read_jpeg(FILE *file, struct animation *anim);
const char *read_gif(FILE *file, struct animation *anim);

#endif /* LCDCTL_FORMATS_H */
