// SPDX-License-Identifier: GPL-2.0-only
/* Makes the device of a backpack's panel: from the device tree, or else from its name. */
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "backpack.h"

#define PANEL_DRIVER		"st7066u"
#define PANEL_SIZE(columns, rows)	((columns) << BITS_PER_BYTE | (rows))
#define SIZED_ID(columns, rows)	{ "lcd-pcf8574-" #columns "x" #rows, PANEL_SIZE(columns, rows) }

const struct i2c_device_id stlcd_backpack_ids[] = {
	{ "lcd-pcf8574", PANEL_SIZE(16, 2) },
	SIZED_ID(8, 1), SIZED_ID(8, 2), SIZED_ID(16, 1), SIZED_ID(16, 2), SIZED_ID(16, 4),
	SIZED_ID(20, 2), SIZED_ID(20, 4), SIZED_ID(24, 2), SIZED_ID(40, 2),
	{ }
};
MODULE_DEVICE_TABLE(i2c, stlcd_backpack_ids);

static void backpack_remove_lines(void *table)
{
	gpiod_remove_lookup_table(table);
}

/* The wiring of the usual backpack, which is the overlay's default too. */
static int devm_backpack_add_lines(struct device *dev, int panel_id)
{
	const char *chip = dev_name(dev);
	const struct gpiod_lookup lines[] = {
		GPIO_LOOKUP(chip, 0, "rs", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP(chip, 1, "rw", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP(chip, 2, "enable", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP(chip, 3, "backlight", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(chip, 4, "data", 0, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(chip, 5, "data", 1, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(chip, 6, "data", 2, GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP_IDX(chip, 7, "data", 3, GPIO_ACTIVE_HIGH),
		{ }
	};
	struct gpiod_lookup_table *table;

	table = devm_kzalloc(dev, struct_size(table, table, ARRAY_SIZE(lines)), GFP_KERNEL);
	if (!table)
		return -ENOMEM;

	table->dev_id = devm_kasprintf(dev, GFP_KERNEL, PANEL_DRIVER ".%d", panel_id);
	if (!table->dev_id)
		return -ENOMEM;

	memcpy(table->table, lines, sizeof(lines));
	gpiod_add_lookup_table(table);
	return devm_add_action_or_reset(dev, backpack_remove_lines, table);
}

static void backpack_remove_named(void *panel)
{
	platform_device_unregister(panel);
}

static int devm_backpack_add_named(struct i2c_client *client, unsigned long size)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("display-width-chars", size >> BITS_PER_BYTE),
		PROPERTY_ENTRY_U32("display-height-chars", (u8)size),
		{ }
	};
	const struct platform_device_info info = {
		.parent = &client->dev,
		.name = PANEL_DRIVER,
		.id = i2c_adapter_id(client->adapter) << BITS_PER_BYTE | client->addr,
		.properties = properties,
	};
	struct platform_device *panel;
	int ret;

	ret = devm_backpack_add_lines(&client->dev, info.id);
	if (ret)
		return ret;

	panel = platform_device_register_full(&info);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	return devm_add_action_or_reset(&client->dev, backpack_remove_named, panel);
}

/* of_platform_depopulate() would mistake the GPIO chip, which shares our node, for a child. */
static void backpack_remove_children(void *data)
{
	struct device_node *parent = data, *node;

	for_each_child_of_node(parent, node) {
		struct platform_device *panel = of_find_device_by_node(node);

		if (panel)
			of_platform_device_destroy(&panel->dev, NULL);
		platform_device_put(panel);
	}
}

/*
 * The panel's node is inside the backpack's, so that two backpacks with the same address on
 * different buses do not clash. The panel's device gets the plain name of its node, unless
 * another panel already has that name.
 */
static int devm_backpack_add_children(struct device *dev)
{
	struct device_node *node;
	int ret = devm_add_action(dev, backpack_remove_children, dev->of_node);

	for_each_available_child_of_node(dev->of_node, node) {
		const char *name = of_node_full_name(node);
		struct device *twin = bus_find_device_by_name(&platform_bus_type, NULL, name);

		/* A GPIO hog is a child too, but has no compatible. */
		if (!ret && of_find_property(node, "compatible", NULL) &&
		    !of_platform_device_create(node, twin ? NULL : name, dev))
			ret = dev_err_probe(dev, -EIO, "cannot make the device %s\n", name);
		put_device(twin);
	}
	return ret;
}

int devm_stlcd_backpack_add_panel(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(stlcd_backpack_ids, client);

	if (client->dev.of_node)
		return devm_backpack_add_children(&client->dev);
	if (id)
		return devm_backpack_add_named(client, id->driver_data);

	dev_warn(&client->dev, "only a PCF8574 gets a display without a device tree node\n");
	return 0;
}
