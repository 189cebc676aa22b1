/* SPDX-License-Identifier: GPL-2.0-only */
/* Scaling a picture to a field, and giving it a background on which it can be seen. */
#ifndef LCDCTL_FIT_H
#define LCDCTL_FIT_H

#include "layout/picture.h"

/* Weighted sums over the pixels at which a picture's visible parts meet its transparent parts. */
struct outline {
	unsigned long long weight, luminance, strongest_channel;
};

/* Returns the side of the squares that enlarged pixel art, such as a QR code, consists of; or 1. */
int pixel_art_factor(const struct picture *picture);
/*
 * Returns @source upright and scaled, in the middle of a transparent frame of this size. With
 * @trim, the frame has only as many rows of cells as it needs. The colours in a frame are already
 * multiplied by their alpha. Squares of @art_factor pixels shrink to whole pixels, if those fit.
 */
struct picture frame_new(const struct picture *source, int art_factor, int width, int height,
			 bool trim);
/* Paints the frame's shape in one colour. Unless it is @cut_out, its dark parts are its shape. */
void frame_paint(struct picture *frame, struct pixel colour, bool cut_out);
/* Makes the frame opaque. */
void frame_flatten(struct picture *frame, struct pixel background);

void outline_add(struct outline *outline, const struct picture *picture);
/* Returns black or white, so that the outline shows on it. With no outline, returns @usual. */
struct pixel outline_background(const struct outline *outline, struct pixel usual, bool mono);

#endif /* LCDCTL_FIT_H */
