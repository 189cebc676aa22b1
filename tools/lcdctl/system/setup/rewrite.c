// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the new config.txt. The user's lines keep their bytes, their order and their meaning. That
 * depends on the filters above them and, for a dtparam line, on the dtoverlay line above it.
 */
#include "system/config/line.h"
#include "system/config/overlay.h"
#include "system/setup/block.h"

struct text {
	FILE *stream;
	char *bytes;
	size_t len;
};

/* @changes lists the lines that go and come. */
struct rewrite {
	const struct block *block;
	const char *hidden, *line_end;
	struct text file, changes;
};

static void text_open(struct text *text)
{
	text->stream = open_memstream(&text->bytes, &text->len);
	if (!text->stream)
		errx(EXIT_FAILURE, "out of memory");
}

static char *text_so_far(struct text *text)
{
	if (fflush(text->stream) || ferror(text->stream))
		errx(EXIT_FAILURE, "out of memory");
	return text->bytes;
}

static char *text_close(struct text *text)
{
	text_so_far(text);
	fclose(text->stream);
	return text->bytes;
}

static void add_row(struct rewrite *r, const char *text)
{
	fprintf(r->file.stream, "%s%s", text, r->line_end);
	fprintf(r->changes.stream, "  + %s\n", text);
}

/* The firmware cuts long lines off, so further parameters go on dtparam lines. */
static void add_display(struct rewrite *r, const char *line)
{
	const char *prefix = line == r->hidden ? "#" : "";
	char *rest = format("%s", line), *parameter;
	char *row = format("dtoverlay=%s", strsep(&rest, ","));

	while ((parameter = strsep(&rest, ","))) {
		if (strlen(row) + strlen(",") + strlen(parameter) <= CONFIG_LINE_LIMIT) {
			row = format("%s,%s", row, parameter);
		} else {
			add_row(r, format("%s%s", prefix, row));
			row = format("dtparam=%s", parameter);
		}
	}
	add_row(r, format("%s%s", prefix, row));
}

/* Returns the user's dtparam lines that would apply to an overlay at @row, on any Pi. */
static struct line *parameters_below(const struct block *block, const struct row *row)
{
	struct line *lines, **link = &lines;
	struct text below;

	/* Empty rows stand in for the others, so that the line numbers stay right. */
	text_open(&below);
	for (const struct row *each = block->rows; each->bytes; each++)
		fputs(each > row && each->kind != ROW_MORE ? each->bytes : "\n", below.stream);

	for (struct line *line = config_from_text(block->path, text_close(&below)).lines;
	     line && (line->directive != DTOVERLAY || filters_text(&line->filters));
	     line = line->next) {
		if (line->directive == DTPARAM) {
			*link = line;
			link = &line->next;
		}
	}
	*link = NULL;
	return lines;
}

/* The user's dtparam line would silently override the settings that setup has tested. */
static void change_display(struct rewrite *r, const struct row *row)
{
	struct config config = config_from_text(r->block->path, r->block->text);
	const char *line = r->block->lines[row->display];

	for (struct line *below = parameters_below(r->block, row); below; below = below->next) {
		const struct node *overlay = firmware_overlay(&config, line_overlay(line));

		for (const char **name = parameter_names(below->parameters); *name; name++)
			if (parameter_find(overlay, *name))
				block_refuse(line_location(below),
					     "It would change the new display. Delete it first.");
	}
	add_display(r, line);
}

static void add_new_displays(struct rewrite *r)
{
	const struct block *block = r->block;
	const struct line *below;

	for (size_t i = 0; i < block->count; i++)
		if (!block->saved[i])
			add_display(r, block->lines[i]);
	if (block->place && block->place->kind == ROW_CLOSER)
		return;

	below = block->place ? parameters_below(block, block->place) : NULL;
	if (below)
		block_refuse(line_location(below),
			     "Its overlay is unclear. Put 'dtoverlay=' above '" END_MARKER "'.");
	add_row(r, "dtoverlay=");
}

static bool has_user_text_below(const struct row *row)
{
	while (row->bytes && (row->kind != ROW_USER || !*row->text))
		row++;
	return row->bytes;
}

static bool leaves_overlay_open(const struct config *config)
{
	bool open = false;

	for (const struct line *line = config->lines; line; line = line->next)
		if (line->directive == DTOVERLAY)
			open = *line->name || (open && filters_text(&line->filters));
	return open;
}

/* When the block goes, its rows stop shielding the user's lines below from those above. */
static void keep_shield(struct rewrite *r, const struct row *row)
{
	struct config above = config_from_text(r->block->path, text_so_far(&r->file));

	if (row->kind == ROW_ALL && above.is_filtered && has_user_text_below(row))
		add_row(r, "[all]");
	if ((row->kind == ROW_DISPLAY || row->kind == ROW_CLOSER) && leaves_overlay_open(&above) &&
	    parameters_below(r->block, row))
		add_row(r, "dtoverlay=");
}

static void rewrite_row(struct rewrite *r, const struct row *row)
{
	const struct block *block = r->block;
	bool is_display = row->kind == ROW_DISPLAY || row->kind == ROW_MORE;
	const char *line = block->lines[row->display];

	if (row->kind == ROW_USER ||
	    (block->count && (!is_display || !strcmp(line, block->saved[row->display])))) {
		fprintf(r->file.stream, "%s%s", is_display && line == r->hidden ? "#" : "",
			row->bytes);
		return;
	}

	fprintf(r->changes.stream, "  - %s\n", row->text);
	if (!block->count)
		keep_shield(r, row);
	else if (row->kind == ROW_DISPLAY)
		change_display(r, row);
}

static void rewrite_file(struct rewrite *r)
{
	const struct block *block = r->block;
	bool adds = block->count && !block->saved[block->count - 1];
	const struct row *row = block->rows;

	r->line_end = row->bytes && strstr(row->bytes, "\r\n") ? "\r\n" : "\n";
	text_open(&r->file);
	text_open(&r->changes);
	if (after(block->text, BYTE_ORDER_MARK))
		fputs(BYTE_ORDER_MARK, r->file.stream);

	for (; row->bytes; row++) {
		if (adds && row == block->place)
			add_new_displays(r);
		rewrite_row(r, row);
	}
	if (!adds || block->place)
		return;

	if (row > block->rows && !strchr(row[-1].bytes, '\n'))
		fputs(r->line_end, r->file.stream);
	add_row(r, BEGIN_MARKER);
	add_row(r, "[all]");
	add_new_displays(r);
	add_row(r, END_MARKER);
}

char *block_file(const struct block *block, const char *hidden)
{
	struct rewrite r = { .block = block, .hidden = hidden };

	rewrite_file(&r);
	text_close(&r.changes);
	return text_close(&r.file);
}

bool block_show_change(const struct block *block)
{
	struct rewrite r = { .block = block };

	rewrite_file(&r);
	text_close(&r.file);
	if (*text_close(&r.changes))
		printf("\nThis is the change to %s:\n\n%s\n", block->path, r.changes.bytes);
	else
		printf("\n%s needs no change.\n", block->path);
	return r.changes.len;
}
