// SPDX-License-Identifier: GPL-2.0-only
/* Detects a file's format, and reads the file as an animation. */
#include "formats/formats.h"
#include "plugin.h"

#define HEAD_BYTES	256
#define MAGIC(offset, bytes)	{ offset, sizeof(bytes) - 1, bytes }
/* The offset of a signature that may follow other text. */
#define ANYWHERE	(-1)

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
	const char *plugin, *function;
} file_formats[] = {
	{ "PNG", MAGIC(0, "\x89PNG"), .read_still = read_png },
	{ "JPEG", MAGIC(0, "\xff\xd8\xff"), .plugin = "jpeg", .function = "read_jpeg" },
	{ "GIF", MAGIC(0, "GIF8"), .plugin = "gif", .function = "read_gif" },
	{ "BMP", MAGIC(0, "BM"), .read_still = read_bmp },
	{ "PAM", MAGIC(0, "P7") },
	{ "PNM", MAGIC(0, "P"), .read_still = read_pnm },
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
	{ "SVG", MAGIC(ANYWHERE, "<!DOCTYPE svg") },
	{ "SVG or other XML", MAGIC(ANYWHERE, "<?xml") },
	{ "SVG or other XML", MAGIC(0, "<!--") },
	{ "XPM", MAGIC(ANYWHERE, "/* XPM") },
	/* XBM is C source with no signature, so it matches whatever is left. */
	{ "XBM", MAGIC(0, ""), .read_still = read_xbm },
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

const char *add_frame(struct animation *anim, const struct picture *picture, long ms)
{
	struct picture *frame = &anim->frames[anim->count].picture;

	if (anim->count == MAX_FRAMES)
		return "the animation is too long: the limit is 1000 frames";

	if (!anim->count)
		anim->art_factor = pixel_art_factor(picture);
	*frame = frame_new(picture, anim->art_factor, anim->width, anim->height, anim->trim);
	outline_add(&anim->outline, picture);
	anim->frames[anim->count++].ms = ms;
	return NULL;
}

const char *read_animation(struct animation *anim, FILE *file)
{
	const struct file_format *f = identify(file);
	struct picture picture = { };
	const char *problem;

	anim->loops = 1;
	if (f->plugin) {
		typeof(read_gif) *read = plugin_function(f->plugin, f->function, true);

		return read(file, anim);
	}
	if (!f->read_still)
		return format("this is %s, which lcdctl cannot read; save it as PNG or JPEG",
			      f->name);

	problem = f->read_still(file, &picture);
	if (!problem)
		problem = add_frame(anim, &picture, 0);
	free(picture.pixels);
	return problem;
}
