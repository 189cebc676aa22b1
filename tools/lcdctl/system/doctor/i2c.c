// SPDX-License-Identifier: GPL-2.0-only
/* If a backpack or an I2C panel does not answer, this looks for it at other addresses. */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/doctor/checks.h"

/* The addresses of the PCA954x and TCA954x multiplexers. */
#define FIRST_MUX_ADDRESS	0x70
#define LAST_MUX_ADDRESS	0x77

struct family {
	const char *what;
	const char *overlays[3];	/* ends with NULL; advice names the first */
	u8 default_address;
	struct {
		u8 first, count;
	} ranges[2];
};

/* The two ranges are those of the PCF8574 and the PCF8574A. */
static const struct family backpacks = {
	.what = "backpack", .overlays = { "st7066u-i2c" }, .default_address = 0x27,
	.ranges = { { .first = 0x20, .count = 8 }, { .first = 0x38, .count = 8 } },
};

static const struct family mono_panels = {
	.what = "display", .overlays = { "st7567-i2c" }, .default_address = 0x3f,
	.ranges = { { .first = 0x3c, .count = 4 } },
};

static const struct family text_panels = {
	.what = "display", .overlays = { "st7032", "aip31068" }, .default_address = 0x3e,
	.ranges = { { .first = 0x3c, .count = 4 } },
};

/* A chip that did not answer, where the running tree has it. */
struct absentee {
	const struct family *family;
	struct node *root;
	const struct node *bus;
	int bus_number, address;
};

/* Many of these are too weak to pull SDA low against the Pi's own resistors. */
static const char repeater_advice[] = "; an AQM0802 or AQM1602 may also need an I2C repeater";

/* Pi OS loads i2c-dev only once I2C has been turned on in raspi-config. */
int open_i2c_bus(int bus)
{
	char *node = format("/dev/i2c-%d", bus);

	if (access(node, F_OK) && !geteuid() && system("modprobe -q i2c-dev"))
		return -1;
	return open(node, O_RDWR | O_CLOEXEC);
}

/* Sends only the address, which changes nothing. I2C_SLAVE refuses addresses that a driver owns. */
static bool answers(int fd, int address)
{
	struct i2c_smbus_ioctl_data quick = {
		.read_write = I2C_SMBUS_WRITE,
		.size = I2C_SMBUS_QUICK,
	};

	return !ioctl(fd, I2C_SLAVE, address) && !ioctl(fd, I2C_SMBUS, &quick);
}

/* Returns the bus that one of a line's parameters chooses, or @otherwise if it chooses none. */
static const struct node *chosen_bus(struct node *root, const char *parameter,
				     const struct node *otherwise)
{
	if (after(parameter, "i2c-path="))
		return node_at(root, after(parameter, "i2c-path="));
	if (after(parameter, "i2c"))
		return node_at(root, parameter) ?: node_labelled(root, parameter) ?: otherwise;
	return otherwise;
}

/* If the line declares @chip, returns its parameters but addr=, each after a comma. */
static const char *parameters_if_declares(const struct line *line, const struct absentee *chip)
{
	char *rest = format("%s", line->parameters ?: ""), *parameter;
	const struct node *bus = node_labelled(chip->root, "i2c_arm");
	long address = chip->family->default_address;
	const char *others = "";

	if (line->directive != DTOVERLAY || !is_listed(line->name, chip->family->overlays))
		return NULL;

	while ((parameter = strsep(&rest, ","))) {
		if (after(parameter, "addr="))
			address = strtol(after(parameter, "addr="), NULL, 0);
		else if (*parameter)
			others = format("%s,%s", others, parameter);
		if (is_one_of(parameter, "mjkdz", "mcp23008", "adafruit-plate"))
			address = chip->family->ranges[0].first;
		bus = chosen_bus(chip->root, parameter, bus);
	}
	return address == chip->address && bus == chip->bus ? others : NULL;
}

/* Returns a dtoverlay line with the @right address, based on the user's line if there is one. */
static char *corrected_line(const struct line *line, const struct absentee *chip, int right)
{
	for (; line; line = line->next) {
		const char *others = parameters_if_declares(line, chip);

		/* addr= comes last, since a board's preset also sets the address. */
		if (others)
			return format("dtoverlay=%s%s,addr=%#x", line->name, others, right);
	}
	return format("dtoverlay=%s%s,addr=%#x", chip->family->overlays[0],
		      chip->bus == node_labelled(chip->root, "i2c_arm") ? "" :
		      format(",i2c-path=%s", node_path(chip->bus)), right);
}

/* A multiplexer that has no driver keeps its channels closed, and so hides what is behind it. */
static char *advise_on_silence(const struct absentee *chip, int fd)
{
	for (int address = FIRST_MUX_ADDRESS; address <= LAST_MUX_ADDRESS; address++)
		if (answers(fd, address))
			return format("the chip at %#x may be a multiplexer. %s; %s", address,
				      "If the display is behind it, see 'Other buses' in boards.md",
				      "otherwise check the display's power, SDA and SCL");
	return format("no other address answers either, so check its power, SDA and SCL%s",
		      chip->family == &text_panels ? repeater_advice : "");
}

static char *look_for(const struct absentee *chip, const struct line *lines)
{
	const struct family *family = chip->family;
	int fd = open_i2c_bus(chip->bus_number), address;
	char *found = NULL;

	if (fd < 0)
		return "run 'sudo lcdctl doctor', which can look for it at other addresses";

	for (size_t i = 0; i < ARRAY_SIZE(family->ranges); i++) {
		for (address = family->ranges[i].first;
		     address < family->ranges[i].first + family->ranges[i].count; address++) {
			if (!answers(fd, address))
				continue;
			if (address == chip->address)
				return "it answers now, so reboot; if it fails again, check wiring";
			found = format("%ssomething answers at %#x, so use '%s'",
				       found ? format("%s; or ", found) : "", address,
				       corrected_line(lines, chip, address));
		}
	}
	found = found ?: advise_on_silence(chip, fd);
	close(fd);
	return found;
}

/* The driver binds even if the panel does not answer, but waiting for an update then fails. */
static bool fails_to_answer(const struct panel *panel)
{
	int fd = panel->node ? open(panel->node, O_RDONLY | O_CLOEXEC) : -1;
	u32 screen = 0;
	bool silent = fd >= 0 && (panel->kind == CHARACTER ? fsync(fd) :
							     ioctl(fd, FBIO_WAITFORVSYNC, &screen));

	close(fd);
	return silent;
}

const struct node *chip_on_bus(struct node *root, const struct node *node)
{
	return node_with_phandle(root, node_cell(node, "enable-gpios")) ?: node;
}

bool check_i2c(const struct panel *panel, struct node *root, const struct node *node,
	       const struct config *config)
{
	const struct node *on_bus = chip_on_bus(root, node);
	const char *device = device_at("i2c", node_path(on_bus));
	bool on_backpack = on_bus != node, bound;
	struct absentee chip = { .root = root };

	if (!device || sscanf(basename(device), "%d-%x", &chip.bus_number, &chip.address) != 2)
		return false;
	/* A backpack's driver, unlike a panel's, does not bind if its chip does not answer. */
	bound = !access(format("%s/driver", device), F_OK);
	if ((bound && !fails_to_answer(panel)) || (!bound && !on_backpack))
		return false;

	chip.bus = on_bus->parent;
	chip.family = panel->kind == CHARACTER ? &text_panels : &mono_panels;
	if (on_backpack)
		chip.family = &backpacks;
	report(format("the %s at %#x on I2C bus %d did not answer", chip.family->what, chip.address,
		      chip.bus_number), look_for(&chip, config->lines));
	return true;
}
