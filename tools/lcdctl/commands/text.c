// SPDX-License-Identifier: GPL-2.0-only
/* text: shows words, a file or a pipe. */
#include "layout/page.h"

int cmd_text(const struct options *options, char **args)
{
	struct page page = page_new(options);
	struct text text;

	if (options->follow && *args)
		errx(EXIT_USAGE, "--follow reads standard input, and takes no words");
	if (options->follow) {
		page_follow(&page);
		return EXIT_SUCCESS;
	}

	text = text_read(args, wants_font(options));
	page_set(&page, &text);
	page_finish(&page, 0);
	return EXIT_SUCCESS;
}
