// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"

static struct {
	const char *panel;
} options;

static const char character_advice[] =
	"Each row shows its number, then letters from 'a', and '>' in its last cell.\n\n"
	"  Nothing, or a row of blocks     turn the contrast screw; check E and RS\n"
	"  16x1: the right half is blank   add linear, or remove it if it is there\n"
	"  A row is missing or misplaced   display_height=, display_width=\n"
	"  No '>' at the right edge        display_width=\n"
	"  40x4: rows 3 and 4 are blank    pin_en2=\n"
	"  Wrong letters                   check pin_d4= to pin_d7=\n"
	"  Some letters are missing        exec_us=140\n";

static const char graphic_advice[] =
	"You should see a thin frame along all four edges, an F at the top left, and a\n"
	"triangle with a smooth slope at the bottom left.\n\n"
	"  The left or right edge is missing   x-offset=, or width=\n"
	"  The top or bottom edge is missing   y-offset=, or height=\n"
	"  The F is at the top right           mirror-x\n"
	"  The F is at the bottom left         mirror-y\n"
	"  The F is at the bottom right        rotate=180\n"
	"  The F lies on its side              rotate=90 or rotate=270\n"
	"  The slope is cut, or rows repeat    height=, y-offset=\n";

static const char mono_advice[] =
	"  A light frame on a dark screen      invert\n"
	"  All blank, or all dark              contrast= (lcdctl contrast sweep), ratio=, bias=\n";

static const char colour_advice[] =
	"  The bar marked R is blue            bgr\n"
	"  The background is white             invert\n"
	"  Too dark, or too pale               contrast= ('lcdctl contrast sweep'), vop_mv=\n";

static void run_test(char **args)
{
	const struct panel *panel = choose_panel(options.panel, NEED_ANY);
	struct field field = panel_field(panel, &(struct style){ });

	draw_test_pattern(&field);
	if (panel->kind == CHARACTER) {
		fputs(character_advice, stdout);
	} else {
		fputs(graphic_advice, stdout);
		fputs(panel->kind == MONO ? mono_advice : colour_advice, stdout);
	}
	show_field(panel, &field, field.height);
	puts("\nAdd the parameter on the right to the display's dtoverlay line in config.txt.");
	if (warn_if_hidden(panel, STLCD_LAYER_CLAIM))
		exit(EXIT_FAILURE);
}

const struct command test_command = {
	.name = "test",
	.run = run_test,
	.summary = "Show a test pattern, and explain what a wrong one means.",
	.examples = { "lcdctl test" },
	.options = (const struct command_option[]){ OPT_PANEL(options.panel), { } },
};
