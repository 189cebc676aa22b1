// SPDX-License-Identifier: GPL-2.0-only
/* Prints the simulated panels to the terminal, once or with --watch whenever they change. */
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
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
/* The guest's console does not know its size, unless stty has set it. */
#define USUAL_COLUMNS	80
#define USUAL_ROWS	24
/* What --watch leaves for the shell, and what the two borders take. */
#define SHELL_ROWS	4
#define BORDER_COLUMNS	2
#define MAX_SHRINK	16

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

/* Returns @p at 1/@factor of its size. A mono dot is on if any of those that it replaces is. */
static const struct picture *reduce(const struct picture *p, int factor)
{
	static struct picture small;
	int x, y;

	memset(&small, 0, sizeof(small));
	small.colour = p->colour;
	small.width = (p->width + factor - 1) / factor;
	small.height = (p->height + factor - 1) / factor;
	for (y = 0; y < p->height; y++)
		for (x = 0; x < p->width; x++)
			if (p->colour ? !(x % factor) && !(y % factor) : p->dots[y][x][0])
				memcpy(small.dots[y / factor][x / factor], p->dots[y][x], 3);
	return &small;
}

/* How a picture is printed, and how many characters that takes. */
struct form {
	int braille, factor, columns, rows;
};

static int max_columns = INT_MAX, max_rows = INT_MAX;

/* Each step of @shrink is smaller. More steps are taken if the terminal is too narrow. */
static struct form choose_form(const struct picture *p, int shrink)
{
	struct form f;
	int across, down;

	do {
		f.braille = !p->colour && (shrink || p->width > MAX_COLUMNS);
		f.factor = p->colour || !shrink ? shrink + 1 : shrink;
		across = f.factor * (f.braille ? 2 : 1);
		down = 2 * across;
		f.columns = (p->width + across - 1) / across + BORDER_COLUMNS;
		f.rows = (p->height + down - 1) / down + 1;
	} while (f.columns > max_columns && ++shrink < MAX_SHRINK);
	return f;
}

static void print(const char *name, const struct picture *whole, struct form f)
{
	const struct picture *p = reduce(whole, f.factor);
	int x, y;

	printf("%s\n", name);
	for (y = 0; y < p->height; y += f.braille ? 4 : 2) {
		fputs("│", stdout);
		for (x = 0; x < p->width; x += f.braille ? 2 : 1)
			(p->colour ? print_colour :
			 f.braille ? print_braille : print_halves)(p, x, y);
		puts(p->colour ? "\033[0m│" : "│");
	}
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

static int rows_needed(const glob_t *panels, int shrink)
{
	int rows = 0;
	size_t i;

	for (i = 0; i < panels->gl_pathc; i++)
		rows += choose_form(&pictures[i], shrink).rows;
	return rows;
}

/* Return: the lines that it took. Panels that do not fit at any size are left out. */
static int print_all(const glob_t *panels)
{
	int lines = 0, shrink = 0;
	size_t i;

	while (shrink < MAX_SHRINK && rows_needed(panels, shrink) > max_rows)
		shrink++;
	for (i = 0; i < panels->gl_pathc; i++) {
		struct form form = choose_form(&pictures[i], shrink);

		if (form.rows > max_rows - lines)
			break;
		print(basename(panels->gl_pathv[i]), &pictures[i], form);
		lines += form.rows;
	}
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
	struct winsize size = { };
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
	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	if (argc == 2) {
		max_columns = size.ws_col ?: USUAL_COLUMNS;
		max_rows = (size.ws_row ?: USUAL_ROWS) - SHELL_ROWS;
		watch(&panels);
	} else {
		max_columns = size.ws_col ?: INT_MAX;
		print_all(&panels);
	}
	return 0;
}
