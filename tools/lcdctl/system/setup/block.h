/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * config.txt belongs to the user. Setup owns only the lines of this form, and keeps any others
 * that the user puts between them:
 *
 *   # BEGIN lcdctl setup
 *   [all]
 *   dtoverlay=LINE        for each display
 *   dtparam=MORE          if the firmware would cut that line off
 *   dtoverlay=            so that later dtparam lines do not apply to the last display
 *   # END lcdctl setup
 */
#ifndef LCDCTL_BLOCK_H
#define LCDCTL_BLOCK_H

#include "system/config/firmware.h"

#define BEGIN_MARKER	"# BEGIN lcdctl setup"
#define END_MARKER	"# END lcdctl setup"
#define MAX_DISPLAYS	16

enum row_kind { ROW_USER, ROW_BEGIN, ROW_ALL, ROW_DISPLAY, ROW_MORE, ROW_CLOSER, ROW_END };

/**
 * struct row - one line of the file
 * @bytes: the line as it was read, with its line end. This is NULL after the last row.
 * @text: the line with no white space around it
 * @kind: which of setup's lines it is, if any
 * @display: the index of the display that a ROW_DISPLAY or ROW_MORE is for
 */
struct row {
	const char *bytes, *text;
	enum row_kind kind;
	size_t display;
};

/**
 * struct block - config.txt, and the displays that setup has put in it
 * @path: of the file, with any symbolic link followed
 * @text: the file as it was read
 * @rows: the lines of @text, without a byte order mark
 * @place: the row that a new display goes above, or NULL if the file has no block
 * @saved: what follows "dtoverlay=" for each display in the file, or NULL
 * @lines: the same for the new file. The caller changes one, adds one, or removes them all.
 * @count: the number of @lines
 */
struct block {
	const char *path, *text;
	struct row *rows, *place;
	const char *saved[MAX_DISPLAYS], *lines[MAX_DISPLAYS];
	size_t count;
};

/* block.c. These exit, and name the line, if it is unclear which lines are setup's. */
struct block block_read(const char *path);
void block_refuse(const char *location, const char *why);

/* rewrite.c. Returns the new file. If @hidden is one of the lines, it is commented out. */
char *block_file(const struct block *block, const char *hidden);
/* Returns false if the file would stay as it is. */
bool block_show_change(const struct block *block);

/* save.c. Returns the path of config.txt. To write it, first wait until no other setup runs. */
const char *config_open(bool for_writing);
/* Replaces the file and keeps a backup, or else exits with everything as it was. */
void block_save(const struct block *block);

#endif /* LCDCTL_BLOCK_H */
