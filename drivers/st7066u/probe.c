// SPDX-License-Identifier: GPL-2.0-only
/* The ST7066U driver: known boards, properties and registration. */
#include <linux/property.h>

#include "../bus/property.h"
#include "../core/driver.h"
#include "st7066u.h"

#define SPLIT_COLUMNS	16
#define MAX_EXEC_US	10000
#define LOW_SUPPLY_MV	3300
#define HIGH_SUPPLY_MV	5000
/* What the ST7036's libraries use. Its execution time slows the clock further. */
#define MAX_SPI_HZ	1000000
#define SPI_SELECT_NS	1000

/**
 * struct st7066u_variant - how a chip of this instruction set differs from the others
 * @exec_us: the time to allow for an instruction
 * @min_exec_us: what one takes at the nominal oscillator
 * @rom: its usual character ROM
 * @has_drive: it makes the drive voltage itself, and has a second table of instructions for that
 * @narrow: its libraries send the width bit clear, although its bus carries whole bytes
 */
struct st7066u_variant {
	u32 exec_us;
	u32 min_exec_us;
	enum stlcd_rom rom;
	bool has_drive;
	bool narrow;
};

struct st7066u_board {
	const struct st7066u_variant *variant;
	u8 columns;
	u8 rows;
	struct st703x_drive drives[2];
};

/* The slowest datasheet's 43 us, at the slowest oscillator (190 kHz), plus 8 for the counter. */
static const struct st7066u_variant st7066u = { .exec_us = 70, .min_exec_us = 37 };
static const struct st7066u_variant aip31068 = { .exec_us = 70, .min_exec_us = 37, .narrow = true };
/* The ST7032 and the ST7036, which takes 26.3 us at its slowest. */
static const struct st7066u_variant st7032 = {
	.exec_us = 30, .min_exec_us = 19, .rom = STLCD_ROM_KATAKANA, .has_drive = true,
};

static const struct st7066u_variant st7036 = {
	.exec_us = 30, .min_exec_us = 19, .rom = STLCD_ROM_ASCII, .has_drive = true,
};

#define STLCD_BOARD(name, vendor, ...) \
	{ .compatible = vendor "," name, .data = &(const struct st7066u_board){ __VA_ARGS__ } },
static const struct of_device_id st7066u_of_match[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(of, st7066u_of_match);

static int st7066u_read_layout(struct st7066u *lcd, const struct st7066u_board *board, bool dual)
{
	static const u32 heights[] = { 1, 2, 4 }, st7036_heights[] = { 1, 2, ST7036_ROWS };
	struct stlcd_layout *layout = &lcd->character.screen.layout;
	u32 columns = board->columns, rows = board->rows;
	struct device *dev = lcd->character.panel.dev;
	int ret;

	ret = stlcd_read_choice(dev, "display-height-chars",
				board->variant->has_drive ? st7036_heights : heights,
				ARRAY_SIZE(heights), &rows);
	if (ret)
		return ret;

	ret = stlcd_read_range(dev, "display-width-chars", 1,
			       rows == ST7036_ROWS ? ST7036_ROW_CELLS : STLCD_LINE_CELLS, &columns);
	if (ret)
		return ret;

	if (columns * rows > STLCD_DDRAM_CELLS && !dual)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios must have 2 lines: %ux%u takes two controllers\n",
				     columns, rows);
	if (dual && rows != STLCD_MAX_ROWS)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios must have 1 line, unless there are 4 rows\n");

	layout->columns = columns;
	layout->rows = rows;
	layout->dual = dual;
	/* Most 16x1 boards are wired as two lines of 8, which saves a chip. */
	layout->split = columns == SPLIT_COLUMNS && rows == 1 &&
			!device_property_read_bool(dev, "sitronix,linear");
	/* On these chips, the font bit of the function set means double height. */
	layout->one_font = board->variant->has_drive;
	layout->large_font = device_property_read_bool(dev, "sitronix,font-5x11");
	if (layout->large_font && (rows > 1 || layout->split || layout->one_font))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,font-5x11 needs one row, and on a 16x1 sitronix,linear\n");
	return 0;
}

static int st7066u_read_drive(struct st7066u *lcd, const struct st7066u_board *board)
{
	static const u32 supplies[] = { LOW_SUPPLY_MV, HIGH_SUPPLY_MV };
	struct stlcd_panel *panel = &lcd->character.panel;
	u32 supply_mv = LOW_SUPPLY_MV;
	int ret;

	if (!board->variant->has_drive)
		return 0;

	ret = stlcd_read_choice(panel->dev, "sitronix,supply-millivolt", supplies,
				board->drives[1].bias ? 2 : 1, &supply_mv);
	if (ret)
		return ret;

	lcd->booster = supply_mv == LOW_SUPPLY_MV;
	lcd->drive = board->drives[!lcd->booster];
	panel->contrast = lcd->drive.contrast;
	return stlcd_read_contrast(panel, ST703X_MAX_CONTRAST, ST703X_MAX_CONTRAST);
}

static int st7066u_probe(struct device *dev, const void *data)
{
	struct st7066u *lcd = devm_stlcd_panel_alloc(dev, sizeof(*lcd), &st7066u_chip);
	const struct st7066u_board *board = data;
	struct stlcd_bus_limits limits = {
		.gap_us = board->variant->exec_us, .max_hz = MAX_SPI_HZ, .select_ns = SPI_SELECT_NS,
	};
	struct stlcd_character *character;
	struct st7066u_controller *c;
	struct stlcd_bus *bus;
	int ret;

	if (!lcd)
		return -ENOMEM;

	ret = stlcd_read_range(dev, "sitronix,exec-time-us", board->variant->min_exec_us,
			       MAX_EXEC_US, &limits.gap_us);
	if (ret)
		return ret;

	bus = dev_is_platform(dev) ? devm_stlcd_nibble_bus(dev, limits.gap_us) :
				     devm_stlcd_bus(dev, &limits);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	ret = st7066u_read_drive(lcd, board) ?:
	      st7066u_read_layout(lcd, board, bus->has_second_unit);
	if (ret)
		return ret;

	character = &lcd->character;
	character->screen.rom = board->variant->rom;
	for (c = lcd->controllers; c < controllers_end(lcd); c++)
		c->wire = (struct stlcd_wire){ bus, c - lcd->controllers, dev, limits.gap_us };
	lcd->fixed_function = st7066u_function_set(!bus->four_bit && !board->variant->narrow,
						   character->screen.layout.rows == ST7036_ROWS,
						   false);
	ret = stlcd_character_init(character);
	if (ret)
		return ret;

	ret = devm_stlcd_panel_init(&character->panel, bus);
	if (ret)
		return ret;

	ret = devm_stlcd_charlcd_attach(character);
	if (ret)
		return ret;

	ret = devm_stlcd_node_register(character);
	if (ret)
		return ret;

	WRITE_ONCE(character->panel.blanked, false);
	stlcd_flush_later(&character->panel, 0);
	return 0;
}

#define STLCD_BOARD(board, ...) { .name = board },
static const struct spi_device_id st7066u_spi_ids[] = {
#include "boards.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, st7066u_spi_ids);

static struct stlcd_driver st7066u_driver = {
	.common = {
		.name = "st7066u",
		.owner = THIS_MODULE,
		.of_match_table = st7066u_of_match,
		.dev_groups = stlcd_character_groups,
	},
	.spi_ids = st7066u_spi_ids,
	.probe = st7066u_probe,
	.buses = { STLCD_GPIO, STLCD_I2C, STLCD_SPI },
};

static int __init st7066u_init(void)
{
	int ret = stlcd_driver_register(&st7066u_driver);

	if (ret)
		stlcd_charlcd_exit();
	return ret;
}
module_init(st7066u_init);

static void __exit st7066u_exit(void)
{
	stlcd_driver_unregister(&st7066u_driver);
	stlcd_charlcd_exit();
}
module_exit(st7066u_exit);

/* The panel of a backpack that has no device tree node */
MODULE_ALIAS("platform:st7066u");
MODULE_DESCRIPTION("Character LCD driver for the Sitronix ST7066U");
MODULE_LICENSE("GPL");
