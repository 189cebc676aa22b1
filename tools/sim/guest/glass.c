// SPDX-License-Identifier: GPL-2.0-only
/* Prints the simulated panels to the terminal. */
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PANELS		"/sys/kernel/debug/lcdsim/panels/*"
/* Room for 40x4 characters with their gaps. */
#define MAX_WIDTH	240
#define MAX_HEIGHT	72
#define CELL_WIDTH	5
/* Wider pictures go in braille, at two dots a column. */
#define MAX_COLUMNS	100
/* Long enough for a driver to send what was just written. */
#define SETTLE_US	100000

struct picture {
	int width, height, colour;
	unsigned char dots[MAX_HEIGHT][MAX_WIDTH][3];
};

static FILE *open_report(const char *panel, const char *name)
{
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", panel, name);
	file = fopen(path, "r");
	if (!file) {
		perror(path);
		exit(1);
	}
	return file;
}

static int load(const char *panel, struct picture *p)
{
	int cell_height = 0, width, height, x, y, left, top;
	FILE *file = open_report(panel, "state");
	char line[256];

	memset(p, 0, sizeof(*p));
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "cell_height %d", &cell_height) != 1)
			p->colour |= !strcmp(line, "chip st7628\n");
	fclose(file);

	file = open_report(panel, "glass");
	if (fscanf(file, "P6 %d %d 255%*c", &width, &height) != 2)
		return -1;
	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x++) {
			left = cell_height ? x + x / CELL_WIDTH : x;
			top = cell_height ? y + y / cell_height : y;
			if (fread(p->dots[top][left], 3, 1, file) != 1)
				return -1;
			p->width = left + 1;
			p->height = top + 1;
		}
	}
	return fclose(file);
}

static void print_colour(const struct picture *p, int x, int y)
{
	const unsigned char *top = p->dots[y][x], *bottom = p->dots[y + 1][x];

	printf("\033[38;2;%d;%d;%d;48;2;%d;%d;%dm▀",
	       top[0], top[1], top[2], bottom[0], bottom[1], bottom[2]);
}

static void print_halves(const struct picture *p, int x, int y)
{
	static const char *const halves[] = { " ", "▀", "▄", "█" };

	fputs(halves[!!p->dots[y][x][0] + 2 * !!p->dots[y + 1][x][0]], stdout);
}

static void print_braille(const struct picture *p, int x, int y)
{
	static const int bit_of[4][2] = { { 0, 3 }, { 1, 4 }, { 2, 5 }, { 6, 7 } };
	int bits = 0, i;

	for (i = 0; i < 8; i++)
		bits |= !!p->dots[y + i / 2][x + i % 2][0] << bit_of[i / 2][i % 2];
	/* U+2800 and up, in UTF-8. */
	printf("\xe2%c%c", 0xa0 | bits >> 6, 0x80 | (bits & 0x3f));
}

static void print(const char *name, const struct picture *p)
{
	int braille = !p->colour && p->width > MAX_COLUMNS, x, y;

	printf("%s\n", name);
	for (y = 0; y < p->height; y += braille ? 4 : 2) {
		fputs("│", stdout);
		for (x = 0; x < p->width; x += braille ? 2 : 1)
			(p->colour ? print_colour :
			 braille ? print_braille : print_halves)(p, x, y);
		puts(p->colour ? "\033[0m│" : "│");
	}
}

int main(void)
{
	static struct picture picture;
	glob_t panels;
	size_t i;

	if (glob(PANELS, 0, NULL, &panels)) {
		fputs("glass: no panel is attached\n", stderr);
		return 1;
	}
	usleep(SETTLE_US);
	for (i = 0; i < panels.gl_pathc; i++) {
		if (load(panels.gl_pathv[i], &picture)) {
			fprintf(stderr, "glass: cannot read %s\n", panels.gl_pathv[i]);
			return 1;
		}
		print(basename(panels.gl_pathv[i]), &picture);
	}
	return 0;
}
