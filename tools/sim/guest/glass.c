// SPDX-License-Identifier: GPL-2.0-only
/* Prints the simulated panels to the terminal, once or with --watch whenever they change. */
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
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
#define MAX_PANELS	16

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

/* Return: the lines that it took. */
static int print(const char *name, const struct picture *p)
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
	return 1 + y / (braille ? 4 : 2);
}

static struct picture pictures[MAX_PANELS];
static sig_atomic_t interrupted;

/* Return: whether any has changed. */
static int load_all(const glob_t *panels)
{
	static struct picture picture;
	int changed = 0;
	size_t i;

	for (i = 0; i < panels->gl_pathc; i++) {
		if (load(panels->gl_pathv[i], &picture)) {
			fprintf(stderr, "glass: cannot read %s\n", panels->gl_pathv[i]);
			exit(1);
		}
		changed |= memcmp(&picture, &pictures[i], sizeof(picture));
		pictures[i] = picture;
	}
	return changed;
}

static int print_all(const glob_t *panels)
{
	int lines = 0;
	size_t i;

	for (i = 0; i < panels->gl_pathc; i++)
		lines += print(basename(panels->gl_pathv[i]), &pictures[i]);
	return lines;
}

static void on_interrupt(int signal)
{
	interrupted = 1;
}

/* The panels keep the top of the terminal, and the shell scrolls below them. */
static void watch(const glob_t *panels)
{
	static char buffer[1 << 20];
	int lines;

	/* So that the shell's output cannot come in the middle of a picture. */
	setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));
	signal(SIGINT, on_interrupt);
	signal(SIGTERM, on_interrupt);
	fputs("\033[H\033[2J", stdout);
	lines = print_all(panels);
	printf("\033[%dr\033[%dH", lines + 1, lines + 1);

	while (!fflush(stdout) && !usleep(SETTLE_US) && !interrupted) {
		if (!load_all(panels))
			continue;
		fputs("\0337\033[H", stdout);
		print_all(panels);
		fputs("\0338", stdout);
	}
	fputs("\0337\033[r\0338", stdout);
}

int main(int argc, char **argv)
{
	glob_t panels;

	if (argc > 2 || (argc == 2 && strcmp(argv[1], "--watch"))) {
		fputs("usage: glass [--watch]\n", stderr);
		return 2;
	}
	if (glob(PANELS, 0, NULL, &panels) || panels.gl_pathc > MAX_PANELS) {
		fprintf(stderr, "glass: this needs 1 to %d panels\n", MAX_PANELS);
		return 1;
	}

	usleep(SETTLE_US);
	load_all(&panels);
	if (argc == 2)
		watch(&panels);
	else
		print_all(&panels);
	return 0;
}
