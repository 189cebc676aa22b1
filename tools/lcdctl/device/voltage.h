/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's LCD voltage and its rating, as the driver reports them. */
#ifndef LCDCTL_VOLTAGE_H
#define LCDCTL_VOLTAGE_H

#include "device/panel.h"

/* The default line of an overlay names a module, but people use it for other displays too. */
#define OTHER_MODULE_ADVICE \
	"if your display is another one, add its preset from boards.md, or 'generic', " \
	"to its dtoverlay line"

/* The highest level that lcdctl may choose by itself, or -1 if every level is above the rating. */
long max_rated_contrast(const struct panel *panel);
/* Returns "the MODULE is rated for 8.8 to 9.2 V", or NULL if no rating is known. */
char *voltage_rating(const struct panel *panel);
/* Returns the voltage and the rating in words, or NULL unless the voltage is above the rating. */
char *voltage_warning(const struct panel *panel);

#endif /* LCDCTL_VOLTAGE_H */
