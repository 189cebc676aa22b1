// SPDX-License-Identifier: GPL-2.0-only
/* The parts of a Pi's device tree that the overlays need, for a machine that has no config.txt. */
#include <libfdt.h>
#include <libgen.h>

#include "system/config/firmware.h"
#include "system/config/pins.h"

#define SET_CELLS(node, name, ...) \
	set_cells(node, name, (u32[]){ __VA_ARGS__ }, sizeof((u32[]){ __VA_ARGS__ }))

static void set_cells(struct node *node, const char *name, const u32 *cells, size_t len)
{
	fdt32_t *value = (fdt32_t *)node_reserve(node, name, len, NULL)->value;

	for (size_t i = 0; i < len / CELL_BYTES; i++)
		fdt32_st(value + i, cells[i]);
}

static struct node *add_node(struct node *parent, const char *name)
{
	static u32 last_phandle;
	struct node *node = tree_allocate(sizeof(*node));

	node->name = name;
	SET_CELLS(node, "phandle", ++last_phandle);
	node_adopt(parent, node);
	return node;
}

/* The name is both a label and an alias. */
static struct node *add_device(struct node *root, const char *name)
{
	const char *path = tree_format("/%s", name);

	node_set(node_child(root, "__symbols__"), name, path, strlen(path) + 1, NULL);
	node_set(node_child(root, "aliases"), name, path, strlen(path) + 1, NULL);
	return add_node(root, name);
}

static struct node *add_bus(struct node *root, const char *name, u32 data, u32 clock)
{
	struct node *bus = add_device(root, name), *pins = add_node(header_of(root), name);

	SET_CELLS(pins, "brcm,pins", data, clock);
	SET_CELLS(bus, "pinctrl-0", node_cell(pins, "phandle"));
	return bus;
}

struct node *stand_in_tree(void)
{
	static const char *const others[] = { "i2c0if", "i2c0mux", "i2c_csi_dsi", "pwm" };
	struct node *root = tree_allocate(sizeof(*root)), *spi;
	u32 gpio;

	root->name = "";
	add_node(root, "__symbols__");
	add_node(root, "aliases");
	gpio = node_cell(add_device(root, "gpio"), "phandle");
	SET_CELLS(header_of(root), "#gpio-cells", 2);

	add_bus(root, "i2c0", 0, 1);
	add_bus(root, "i2c1", 2, 3);
	add_bus(root, "i2c_arm", 2, 3);
	spi = add_bus(root, "spi0", 10, 11);
	SET_CELLS(spi, "cs-gpios", gpio, 8, 1, gpio, 7, 1);
	add_node(spi, "spidev@0");
	add_node(spi, "spidev@1");
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		add_device(root, others[i]);
	return root;
}

const char *stand_in_overlays(void)
{
	char *program = realpath("/proc/self/exe", NULL);
	const char *home = program ? dirname(program) : ".";
	/* The first is for a build tree, and the second for an installed program. */
	char *found = *find_paths(format("{%s/{%s,%s},%s}/st7066u.dtbo", home, "../../dts",
					 "../share/sitronix-lcd/overlays",
					 "/boot{/firmware,}/overlays"));

	if (!found)
		errx(EXIT_FAILURE, "the overlays are missing. Run 'sudo make install'.");
	return format("%s/", dirname(found));
}
