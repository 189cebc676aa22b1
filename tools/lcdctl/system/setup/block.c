// SPDX-License-Identifier: GPL-2.0-only
/* Reads config.txt, and finds out which of its lines are setup's. */
#include "system/config/line.h"
#include "system/config/overlay.h"
#include "system/setup/block.h"

void block_refuse(const char *location, const char *why)
{
	errx(EXIT_FAILURE, "nothing was changed, because of %s:\n%s", location, why);
}

static void refuse_row(const struct block *block, const struct row *row, const char *why)
{
	block_refuse(format("%s:%td", block->path, row - block->rows + 1), why);
}

static struct row *split_rows(const char *text)
{
	size_t count = 1;
	struct row *rows;

	for (const char *byte = text; *byte; byte++)
		count += *byte == '\n';
	rows = allocate(count + 1, sizeof(*rows));
	for (struct row *row = rows; *text; row++) {
		const char *end = strchrnul(text, '\n');

		row->bytes = format("%.*s", (int)(end - text) + !!*end, text);
		row->text = config_trim(format("%s", row->bytes));
		text += strlen(row->bytes);
	}
	return rows;
}

/* Returns the only row that is @marker, or NULL if there is none. */
static struct row *find_marker(const struct block *block, const char *marker)
{
	struct row *found = NULL;

	for (struct row *row = block->rows; row->bytes; row++) {
		if (!after(row->text, marker))
			continue;
		if (strcmp(row->text, marker))
			refuse_row(block, row, format("Move the text after '%s' to its own line.",
						      marker));
		if (found)
			refuse_row(block, row, format("'%s' is there twice. Leave only one block.",
						      marker));
		found = row;
	}
	return found;
}

/* Setup writes a dtparam line only for the display's own parameters, when the row above is full. */
static bool continues_display(const struct block *block, const struct row *above, const char *more)
{
	const char *overlay_name = line_overlay(block->lines[above->display]);
	struct node *overlay;
	struct config config;

	if (strlen(above->text) + strlen(",") + strcspn(more, ",") <= CONFIG_LINE_LIMIT)
		return false;

	config = config_from_text(block->path, block->text);
	overlay = firmware_overlay(&config, overlay_name);
	for (const char **name = parameter_names(more); *name; name++)
		if (!parameter_find(overlay, *name))
			return false;
	return true;
}

/* Setup writes no comment after a line, so a line that has one is the user's. */
static bool declares_display(const char *line)
{
	return kind_named(line) != KINDS && !strstr(line, " #") && !strstr(line, "\t#");
}

static void classify_rows(struct block *block, struct row *begin, struct row *end)
{
	struct row *open = NULL, *closer = NULL;
	bool has_all = false;

	for (struct row *row = begin + 1; row < end; row++) {
		const char *line = after(row->text, "dtoverlay=");
		const char *more = after(row->text, "dtparam=");

		if (line && declares_display(line)) {
			if (block->count == MAX_DISPLAYS)
				refuse_row(block, row, "Setup cannot manage so many displays.");
			row->kind = ROW_DISPLAY;
			row->display = block->count++;
			block->lines[row->display] = line_with_comma(line);
			open = row;
			closer = NULL;
		} else if (more && open && continues_display(block, open, more)) {
			row->kind = ROW_MORE;
			row->display = open->display;
			block->lines[row->display] =
				format("%s,%s", block->lines[row->display], more);
			open = row;
		} else if (!strcmp(row->text, "[all]") && !has_all && !block->count) {
			row->kind = ROW_ALL;
			has_all = true;
		} else if (*row->text && *row->text != '#') {
			closer = line && !*line ? row : closer;
			open = NULL;
		}
	}

	begin->kind = ROW_BEGIN;
	end->kind = ROW_END;
	if (closer)
		closer->kind = ROW_CLOSER;
	block->place = closer ?: end;
	memcpy(block->saved, block->lines, sizeof(block->saved));
}

struct block block_read(const char *path)
{
	struct block block = { .path = path, .text = config_text(path) };
	struct row *begin, *end;

	if (!block.text)
		errx(EXIT_FAILURE, "nothing was changed");

	block.rows = split_rows(after(block.text, BYTE_ORDER_MARK) ?: block.text);
	begin = find_marker(&block, BEGIN_MARKER);
	end = find_marker(&block, END_MARKER);
	if (end && (!begin || begin > end))
		refuse_row(&block, end, "It has no '" BEGIN_MARKER "' above it. Put that back.");
	if (begin && !end)
		refuse_row(&block, begin, "It has no '" END_MARKER "' below it. Put that back.");
	if (begin)
		classify_rows(&block, begin, end);
	return block;
}
