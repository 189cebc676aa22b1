// SPDX-License-Identifier: GPL-2.0-only
/* Detects a file's format, and reads the file as an animation. */
#include "formats/formats.h"
#include "plugin.h"

#define HEAD_BYTES	256
#define MAGIC(offset, bytes)	{ offset, sizeof(bytes) - 1, bytes }
/* The offset of a signature that may follow other text. */
#define ANYWHERE	(-1)

static const char *load_jpeg(FILE *file, struct reel *reel)
{
	return PLUGIN_NEED("jpeg", read_jpeg)(file, reel);
}

static const char *load_gif(FILE *file, struct reel *reel)
{
	return PLUGIN_NEED("gif", read_gif)(file, reel);
}

struct magic {
	int offset, len;
	const char *bytes;
};

static bool has_magic(const u8 *head, size_t len, struct magic m)
{
	if (m.offset == ANYWHERE)
		return memmem(head, len, m.bytes, m.len);
	return len >= m.offset + m.len && !memcmp(head + m.offset, m.bytes, m.len);
}

/* The first match wins. A format with no reader is listed so that the error can name it. */
static const struct file_format {
	const char *name;
	struct magic magic;
	const char *(*read_still)(FILE *file, struct picture *picture);
	const char *(*read_reel)(FILE *file, struct reel *reel);
} file_formats[] = {
	{ "PNG", MAGIC(0, "\x89PNG"), read_png },
	{ "JPEG", MAGIC(0, "\xff\xd8\xff"), .read_reel = load_jpeg },
	{ "GIF", MAGIC(0, "GIF8"), .read_reel = load_gif },
	{ "BMP", MAGIC(0, "BM"), read_bmp },
	{ "PAM", MAGIC(0, "P7") },
	{ "PNM", MAGIC(0, "P"), read_pnm },
	{ "WebP", MAGIC(8, "WEBP") },
	{ "AVIF", MAGIC(4, "ftypavi") },
	{ "HEIC", MAGIC(4, "ftyphe") },
	{ "HEIC", MAGIC(4, "ftypmif1") },
	{ "MP4 or QuickTime video", MAGIC(4, "ftyp") },
	{ "TIFF", MAGIC(0, "II*\0") },
	{ "TIFF", MAGIC(0, "MM\0*") },
	{ "JPEG XL", MAGIC(0, "\xff\x0a") },
	{ "JPEG XL", MAGIC(4, "JXL ") },
	{ "JPEG 2000", MAGIC(4, "jP  ") },
	{ "ICO", MAGIC(0, "\0\0\1\0") },
	{ "QOI", MAGIC(0, "qoif") },
	{ "Photoshop's PSD", MAGIC(0, "8BPS") },
	{ "PDF", MAGIC(0, "%PDF") },
	{ "SVG", MAGIC(ANYWHERE, "<svg") },
	{ "XPM", MAGIC(ANYWHERE, "/* XPM") },
	/* XBM is C source with no signature, so it matches whatever is left. */
	{ "XBM", MAGIC(0, ""), read_xbm },
};

/* A pipe cannot be rewound, so this uses ungetc(). C only promises one byte; glibc has no limit. */
static const struct file_format *identify(FILE *file)
{
	const struct file_format *f = file_formats;
	u8 head[HEAD_BYTES];
	size_t len = fread(head, 1, sizeof(head), file), i;

	for (i = len; i--;)
		ungetc(head[i], file);
	while (!has_magic(head, len, f->magic))
		f++;
	return f;
}

const char *reel_add(struct reel *reel, const struct picture *picture, long ms)
{
	struct picture *frame = &reel->frames[reel->count].picture;

	if (reel->count == MAX_FRAMES)
		return "the animation is too long: the limit is 1000 frames";

	*frame = picture_new(reel->blank.width, reel->blank.height, *reel->blank.pixels);
	picture_fit(frame, picture);
	reel->frames[reel->count++].ms = ms;
	return NULL;
}

const char *reel_read(struct reel *reel, FILE *file)
{
	const struct file_format *f = identify(file);
	struct picture picture = { };
	const char *problem;

	reel->loops = 1;
	if (f->read_reel)
		return f->read_reel(file, reel);
	if (!f->read_still)
		return format("this is %s, which lcdctl cannot read; save it as PNG or JPEG",
			      f->name);

	problem = f->read_still(file, &picture) ?: reel_add(reel, &picture, 0);
	free(picture.pixels);
	return problem;
}
