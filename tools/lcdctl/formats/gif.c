// SPDX-License-Identifier: GPL-2.0-only
/* GIF, through giflib. Each frame is read row by row, and drawn over the earlier ones. */
#include <gif_lib.h>

#include "formats/formats.h"

/* The canvas may have to be stored twice, and every frame is scaled from all of it. */
#define MAX_CANVAS_PIXELS	(MAX_PIXELS / 2)
#define MAX_TOTAL_PIXELS	500000000ULL
#define TICK_MS			10
/* Browsers use the default time for a frame that is shorter than this, and files rely on that. */
#define MIN_FRAME_MS		20
#define DEFAULT_FRAME_MS		100
#define LOOP_APPLICATION	"\013NETSCAPE2.0"
#define LOOP_BLOCK		"\3\1"

struct player {
	GifFileType *gif;
	struct animation *anim;
	struct picture canvas, before;
	GraphicsControlBlock control;
	unsigned long long pixels;
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int read_bytes(GifFileType *gif, GifByteType *bytes, int len)
{
	return fread(bytes, 1, len, gif->UserData);
}

static const char *explain(FILE *file, int error)
{
	if (feof(file))
		return CUT_SHORT;
	if (error == D_GIF_ERR_NOT_ENOUGH_MEM)
		return NO_MEMORY;
	return format("broken GIF: %s", GifErrorString(error) ?: "no reason is known");
}

static const char *failure(const struct player *p)
{
	return explain(p->gif->UserData, p->gif->Error);
}

/* A block begins with its length. */
static bool block_starts(const GifByteType *block, const char *start)
{
	return block && block[0] == start[0] && !memcmp(block, start, strlen(start));
}

static const char *read_extension(struct player *p)
{
	GifByteType *block;
	bool is_loop;
	int code;

	if (!DGifGetExtension(p->gif, &code, &block))
		return failure(p);
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &p->control);

	is_loop = code == APPLICATION_EXT_FUNC_CODE && block_starts(block, LOOP_APPLICATION);
	while (block) {
		if (!DGifGetExtensionNext(p->gif, &block))
			return failure(p);
		/* The block gives the number of repeats, and 0 means for ever. */
		if (is_loop && block_starts(block, LOOP_BLOCK))
			p->anim->loops = block[2] || block[3] ? 1 + (block[2] | block[3] << 8) : 0;
	}
	return NULL;
}

/* A file may have no palette at all. Its values are then shown as greys. */
static struct pixel colour_of(const ColorMapObject *colours, u8 value)
{
	GifColorType c = { value, value, value };

	if (colours)
		c = value < colours->ColorCount ? colours->Colors[value] : (GifColorType){ };
	return (struct pixel){ c.Red, c.Green, c.Blue, 255 };
}

static void draw_row(struct player *p, const ColorMapObject *colours, const u8 *row, int y)
{
	const GifImageDesc *frame = &p->gif->Image;
	int width = MIN(frame->Width, p->canvas.width - frame->Left), x;

	for (x = 0; y < p->canvas.height && x < width; x++)
		if (row[x] != p->control.TransparentColor)
			*pixel_at(&p->canvas, frame->Left + x, y) = colour_of(colours, row[x]);
}

static const char *draw_frame(struct player *p)
{
	/* Each pass's first row and step. The last entry is for frames with no interlacing. */
	static const u8 passes[][2] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { 0, 1 } };
	static u8 row[USHRT_MAX];
	const GifImageDesc *frame = &p->gif->Image;
	const ColorMapObject *colours = frame->ColorMap ?: p->gif->SColorMap;
	int last = ARRAY_SIZE(passes) - 1, pass, y;

	for (pass = frame->Interlace ? 0 : last; pass <= last - frame->Interlace; pass++) {
		for (y = passes[pass][0]; y < frame->Height; y += passes[pass][1]) {
			if (!DGifGetLine(p->gif, row, frame->Width))
				return failure(p);
			draw_row(p, colours, row, frame->Top + y);
		}
	}
	return NULL;
}

/* As in browsers, a first frame that exceeds the stated size enlarges the canvas. */
static const char *make_room(struct player *p)
{
	const GifImageDesc *frame = &p->gif->Image;
	unsigned long long width = MAX(p->gif->SWidth, frame->Left + frame->Width);
	unsigned long long height = MAX(p->gif->SHeight, frame->Top + frame->Height);

	p->pixels += width * height;
	if (width * height > MAX_CANVAS_PIXELS || p->pixels > MAX_TOTAL_PIXELS)
		return "the GIF is too large: the limit is 12.5 megapixels a frame, and 500 in all";
	if (p->canvas.pixels)
		return NULL;
	return picture_allocate(&p->canvas, width, height) ?:
	       picture_allocate(&p->before, width, height);
}

static const char *read_frame(struct player *p)
{
	const GifImageDesc *frame = &p->gif->Image;
	long ms = p->control.DelayTime * TICK_MS;
	const char *problem;
	size_t size;

	if (!DGifGetImageDesc(p->gif))
		return failure(p);
	problem = make_room(p);
	if (problem)
		return problem;

	size = sizeof(*p->canvas.pixels) * p->canvas.width * p->canvas.height;
	if (p->control.DisposalMode == DISPOSE_PREVIOUS)
		memcpy(p->before.pixels, p->canvas.pixels, size);
	problem = draw_frame(p);
	if (!problem)
		problem = add_frame(p->anim, &p->canvas, ms < MIN_FRAME_MS ? DEFAULT_FRAME_MS : ms);

	if (p->control.DisposalMode == DISPOSE_PREVIOUS)
		memcpy(p->canvas.pixels, p->before.pixels, size);
	if (p->control.DisposalMode == DISPOSE_BACKGROUND)
		picture_fill(&p->canvas, frame->Left, frame->Top, frame->Width, frame->Height,
			     (struct pixel){ });
	p->control = no_control;
	return problem;
}

/* Some programs write a block's terminator twice. Browsers accept that, but giflib does not. */
static void skip_padding(FILE *file)
{
	int byte;

	do {
		byte = getc(file);
	} while (!byte);
	ungetc(byte, file);
}

const char *read_gif(FILE *file, struct animation *anim)
{
	struct player p = { .anim = anim, .control = no_control };
	GifRecordType type = UNDEFINED_RECORD_TYPE;
	const char *problem = NULL;
	int error;

	p.gif = DGifOpen(file, read_bytes, &error);
	if (!p.gif)
		return explain(file, error);

	while (!problem && type != TERMINATE_RECORD_TYPE) {
		skip_padding(file);
		if (!DGifGetRecordType(p.gif, &type)) {
			/* Some programs leave out the byte that marks the end. */
			problem = anim->count && feof(file) ? NULL : failure(&p);
			break;
		}
		if (type == IMAGE_DESC_RECORD_TYPE)
			problem = read_frame(&p);
		if (type == EXTENSION_RECORD_TYPE)
			problem = read_extension(&p);
	}

	DGifCloseFile(p.gif, &error);
	free(p.canvas.pixels);
	free(p.before.pixels);
	if (!problem && !anim->count)
		return "the picture is empty";
	return problem;
}
