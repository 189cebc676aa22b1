/* SPDX-License-Identifier: GPL-2.0-only */
/* The doctor's checks. Each reports what it finds. */
#ifndef LCDCTL_CHECKS_H
#define LCDCTL_CHECKS_H

#include "system/config/firmware.h"
#include "device/panel.h"

#define MAX_LIST_BYTES	(16 * MIB)

/**
 * struct plan - what config.txt asks for
 * @config: its lines
 * @panels: the number of panels of each kind that exist in every situation
 */
struct plan {
	struct config config;
	size_t panels[KINDS];
};

struct plan check_config(struct config config);
/* Checks the pins, chip selects and addresses of the panels that config.txt declares. */
void check_wiring(const struct boot *boot, const char *board);

/* Returns a bit for each of the header's GPIOs that the running kernel has given out. */
u32 held_pins(struct node *root);
/* Returns a file descriptor, or -1. */
int open_i2c_bus(int bus);
/* Sends only the address that is set on @fd, which changes nothing. */
bool i2c_acknowledges(int fd);
/* Returns the GPIO chip of a panel on a backpack or on the header, and otherwise the panel. */
const struct node *chip_on_bus(struct node *root, const struct node *node);

/* These three ask the running kernel about @node, which is @panel's in the running tree. */
void check_pin_holders(const struct panel *panel, struct node *root, const struct node *node);
/* Makes a note of each process that has the panel's I2C bus, or the GPIO registers, open. */
void check_rivals(const struct panel *panel, struct node *root, const struct node *node);
/* Returns true if the panel is on I2C and is known not to answer. */
bool check_i2c(const struct panel *panel, struct node *root, const struct node *node,
	       const struct config *config);

/* Returns false if the running kernel has no module for this kind of panel. */
bool check_module(enum kind kind);
/* Reports each installed kernel for which the drivers did not compile. */
void check_builds(void);
void check_unbound(const struct panel *panel);
/* The text is empty if the user may not read the log. */
char *kernel_log(void);

/* These two make the report for a maintainer. The second hides serial numbers and the host name. */
void print_facts(const struct config *config, const struct panel *panels, size_t count);
char *without_identity(char *text, const struct config *config);

#endif /* LCDCTL_CHECKS_H */
