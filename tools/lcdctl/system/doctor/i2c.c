// SPDX-License-Identifier: GPL-2.0-only
/* If a backpack or an I2C panel does not answer, this looks for it at other addresses. */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/config/line.h"
#include "system/doctor/checks.h"

/* The addresses of the PCA954x and TCA954x multiplexers. */
#define FIRST_MUX_ADDRESS	0x70
#define LAST_MUX_ADDRESS	0x77

struct family {
	const char *what;
	const char *overlays[3];	/* ends with NULL; advice names the first */
	u8 default_address, lowest_address;
};

static const struct family backpacks = {
	.what = "backpack", .overlays = { "st7066u-i2c" },
	.default_address = 0x27, .lowest_address = 0x20,
};

static const struct family mono_panels = {
	.what = "display", .overlays = { "st7567-i2c" },
	.default_address = 0x3f, .lowest_address = 0x3c,
};

static const struct family text_panels = {
	.what = "display", .overlays = { "st7032", "aip31068" },
	.default_address = 0x3e, .lowest_address = 0x3c,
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

bool i2c_acknowledges(int fd)
{
	struct i2c_smbus_ioctl_data quick = {
		.read_write = I2C_SMBUS_WRITE, .size = I2C_SMBUS_QUICK,
	};

	return !ioctl(fd, I2C_SMBUS, &quick);
}

/* I2C_SLAVE refuses addresses that a driver owns. */
static bool answers(int fd, int address)
{
	return !ioctl(fd, I2C_SLAVE, address) && i2c_acknowledges(fd);
}

static bool declares(const struct line *line, const struct absentee *chip)
{
	char *rest = format("%s", line->parameters ?: ""), *parameter;
	const struct node *bus = node_labelled(chip->root, "i2c_arm");
	long address = chip->family->default_address;

	if (line->directive != DTOVERLAY || !is_listed(line->name, chip->family->overlays))
		return false;

	while ((parameter = strsep(&rest, ","))) {
		if (after(parameter, "addr="))
			address = strtol(after(parameter, "addr="), NULL, 0);
		else if (is_one_of(parameter, "mjkdz", "mcp23008", "adafruit-plate"))
			address = chip->family->lowest_address;
		else if (after(parameter, "i2c-path="))
			bus = node_at(chip->root, after(parameter, "i2c-path="));
		else if (after(parameter, "i2c"))
			bus = node_at(chip->root, parameter) ?:
			      node_labelled(chip->root, parameter);
	}
	return address == chip->address && bus == chip->bus;
}

/* Returns the user's line for @chip without its address, or else a line that would do. */
static const char *line_for(const struct absentee *chip, const struct line *line)
{
	for (; line; line = line->next)
		if (declares(line, chip))
			return line->parameters ?
			       line_without(format("%s,%s", line->name, line->parameters), "addr") :
			       line->name;
	if (chip->bus == node_labelled(chip->root, "i2c_arm"))
		return chip->family->overlays[0];
	return format("%s,i2c-path=%s", chip->family->overlays[0],
		      i2c_bus_path(chip->root, chip->bus));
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
	int fd = open_i2c_bus(chip->bus_number);
	char *found = NULL;

	if (fd < 0)
		return "run 'sudo lcdctl doctor', which can look for it at other addresses";

	for (int address = chip->family->lowest_address; address < I2C_ADDRESSES; address++) {
		if (!is_display_address(address) || !answers(fd, address))
			continue;
		if (address == chip->address)
			return "it answers now, so reboot; if it fails again, check wiring";
		/* addr= comes last, since a board's preset also sets the address. */
		found = format("%ssomething answers at %#x, so use 'dtoverlay=%s,addr=%#x'",
			       found ? format("%s; or ", found) : "", address,
			       line_for(chip, lines), address);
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
