// SPDX-License-Identifier: GPL-2.0-only
/* Finds and rewrites the block of config.txt that belongs to setup. All other bytes stay. */
#include "system/setup/setup.h"

#define BEGIN	"# BEGIN lcdctl setup"
#define END	"# END lcdctl setup"

/* Returns the start of the first line that begins with @prefix, or NULL. */
static const char *find_line(const char *text, const char *prefix)
{
	const char *found = strstr(text, format("\n%s", prefix));

	if (after(text, prefix))
		return text;
	return found ? found + 1 : NULL;
}

/* The user may have edited the block. What setup would not write back must not get lost. */
static void parse_lines(struct block *block)
{
	char *rest = format("%s", block->old), *text;
	const char **open = NULL;

	while ((text = strsep(&rest, "\r\n"))) {
		const char *line = after(text, "dtoverlay="), *more = after(text, "dtparam=");

		if (line && kind_named(line) != KINDS && block->count < MAX_DISPLAYS) {
			open = &block->lines[block->count++];
			*open = line;
		} else if (more && open) {
			*open = format("%s,%s", *open, more);
		} else if (line && !*line) {
			open = NULL;
		} else if (!matches(text, "|\\[all\\]|" BEGIN "*|" END "*")) {
			errx(EXIT_FAILURE, "%s: first move the line '%s' to below '" END "'",
			     block->path, text);
		}
	}
}

struct block block_read(void)
{
	struct block block = { .old = "", .after = "" };
	const char *text = NULL, *start, *end;
	size_t len;

	if (!config_path())
		errx(EXIT_FAILURE, "this machine has no config.txt, so it is no Raspberry Pi. %s",
		     "install.md shows how to declare a display on other boards.");

	block.path = realpath(config_path(), NULL);
	if (block.path)
		text = read_file(block.path, MAX_CONFIG_BYTES, &len);
	if (!text)
		err(EXIT_FAILURE, "%s", config_path());
	if (strlen(text) != len)
		errx(EXIT_FAILURE, "%s is not plain text. The Pi cannot read UTF-16, so save it %s",
		     block.path, "as UTF-8.");

	block.before = text;
	start = find_line(text, BEGIN);
	if (!start)
		return block;

	end = find_line(start, END);
	if (!end)
		errx(EXIT_FAILURE, "%s has the line '" BEGIN "', but no '" END "' below it",
		     block.path);
	end = strchrnul(end, '\n');
	block.after = end + !!*end;
	block.before = strndup(text, start - text);
	block.old = strndup(start, block.after - start);
	parse_lines(&block);
	return block;
}

/* The firmware cuts long lines off, so further parameters go on dtparam lines. */
static char *directives(const char *line, const char *hidden, const char *line_end)
{
	const char *prefix = line == hidden ? "#" : "";
	char *rest = format("%s", line), *done = "", *parameter;
	char *current = format("dtoverlay=%s", strsep(&rest, ","));

	while ((parameter = strsep(&rest, ","))) {
		if (strlen(current) + strlen(",") + strlen(parameter) <= CONFIG_LINE_LIMIT) {
			current = format("%s,%s", current, parameter);
		} else {
			done = format("%s%s%s%s", done, prefix, current, line_end);
			current = format("dtparam=%s", parameter);
		}
	}
	return format("%s%s%s%s", done, prefix, current, line_end);
}

/* Lines below the block are under its [all]. Without it, an earlier filter would apply to them. */
static bool must_keep_all(const struct block *block)
{
	struct config config = config_from_text(block->path, block->before);

	return block->after[strspn(block->after, " \t\r\n")] && filters_text(&config.filters);
}

static char *new_block(const struct block *block, const char *hidden)
{
	const char *first_end = strchr(block->before, '\n');
	const char *eol = first_end && first_end > block->before && first_end[-1] == '\r' ?
			  "\r\n" : "\n";
	size_t len = strlen(block->before);
	char *text;

	if (!block->count)
		return must_keep_all(block) ? format("[all]%s", eol) : "";

	text = format("%s" BEGIN "%s[all]%s", len && block->before[len - 1] != '\n' ? eol : "",
		      eol, eol);
	for (size_t i = 0; i < block->count; i++)
		text = format("%s%s", text, directives(block->lines[i], hidden, eol));
	/* An empty dtoverlay keeps later dtparam lines from applying to the last display. */
	return format("%sdtoverlay=%s" END "%s", text, eol, eol);
}

char *block_file(const struct block *block, const char *hidden)
{
	return format("%s%s%s", block->before, new_block(block, hidden), block->after);
}

static void print_lines(const char *text, char sign)
{
	char *rest = format("%s", text), *line;

	while ((line = strsep(&rest, "\r\n")))
		if (*line)
			printf("  %c %s\n", sign, line);
}

bool block_show_change(const struct block *block)
{
	if (!strcmp(block->old, new_block(block, NULL))) {
		printf("\n%s needs no change.\n", block->path);
		return false;
	}

	printf("\nThis is the change to %s:\n\n", block->path);
	print_lines(block->old, '-');
	print_lines(new_block(block, NULL), '+');
	putchar('\n');
	return true;
}
