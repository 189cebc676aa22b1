// SPDX-License-Identifier: GPL-2.0-only
/* If a backpack or an I2C panel does not answer, this looks for it at other addresses. */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/doctor/checks.h"

struct family {
	const char *what;
	const char *overlays;	/* a pattern for matches(); advice names the first */
	u8 default_address;
	struct {
		u8 first, count;
	} ranges[2];
};

/* The two ranges are those of the PCF8574 and the PCF8574A. */
static const struct family backpacks = {
	"backpack", "st7066u-i2c", 0x27, { { 0x20, 8 }, { 0x38, 8 } },
};

static const struct family mono_panels = { "display", "st7567-i2c", 0x3f, { { 0x3c, 4 } } };
static const struct family text_panels = { "display", "st7032|aip31068", 0x3e, { { 0x3c, 4 } } };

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
	struct i2c_smbus_ioctl_data quick = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK };

	return !ioctl(fd, I2C_SLAVE, address) && !ioctl(fd, I2C_SMBUS, &quick);
}

/* Returns the line's address, and copies its other parameters to @others, each after a comma. */
static long address_in(const struct line *line, const struct family *family, const char **others)
{
	char *rest = format("%s", line->parameters ?: ""), *parameter;
	long address = family->default_address;

	*others = "";
	while ((parameter = strsep(&rest, ","))) {
		if (after(parameter, "addr="))
			address = strtol(after(parameter, "addr="), NULL, 0);
		else if (*parameter)
			*others = format("%s,%s", *others, parameter);
		if (matches(parameter, "mjkdz|mcp23008|adafruit-plate"))
			address = family->ranges[0].first;
	}
	return address;
}

/* Returns a dtoverlay line with the @right address, based on the user's line if there is one. */
static char *corrected_line(const struct line *line, const struct family *family, int wrong,
			    int right)
{
	const char *others;

	/* addr= comes last, since a board's preset also sets the address. */
	for (; line; line = line->next)
		if (line->directive == DTOVERLAY && matches(line->name, family->overlays) &&
		    address_in(line, family, &others) == wrong)
			return format("dtoverlay=%s%s,addr=%#x", line->name, others, right);
	return format("dtoverlay=%.*s,addr=%#x", (int)strcspn(family->overlays, "|"),
		      family->overlays, right);
}

static char *look_for(const struct family *family, int bus, int wrong, const struct line *lines)
{
	int fd = open_i2c_bus(bus), address;
	char *found = NULL;

	if (fd < 0)
		return "run 'sudo lcdctl doctor', which can look for it at other addresses";

	for (size_t i = 0; i < ARRAY_SIZE(family->ranges); i++) {
		for (address = family->ranges[i].first;
		     address < family->ranges[i].first + family->ranges[i].count; address++) {
			if (!answers(fd, address))
				continue;
			if (address == wrong)
				return "it answers now, so reboot; if it fails again, check wiring";
			found = format("%ssomething answers at %#x, so use '%s'",
				       found ? format("%s; or ", found) : "", address,
				       corrected_line(lines, family, wrong, address));
		}
	}
	close(fd);
	return found ?: format("no other address answers either, so check its power, SDA and SCL%s",
			       family == &text_panels ? repeater_advice : "");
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

bool check_i2c(const struct panel *panel, struct node *root, const struct node *node,
	       const struct config *config)
{
	bool on_backpack = node_property(node, "enable-gpios");
	const struct family *family = panel->kind == CHARACTER ? &text_panels : &mono_panels;
	const struct node *backpack = node_with_phandle(root, node_cell(node, "enable-gpios"));
	const char *device = device_at("i2c", node_path(on_backpack ? backpack : node));
	int bus, address;
	bool bound;

	if (!device || sscanf(strrchr(device, '/'), "/%d-%x", &bus, &address) != 2)
		return false;
	/* A backpack's driver, unlike a panel's, does not bind if its chip does not answer. */
	bound = !access(format("%s/driver", device), F_OK);
	if ((bound && !fails_to_answer(panel)) || (!bound && !on_backpack))
		return false;

	if (on_backpack)
		family = &backpacks;
	report(format("the %s at %#x on I2C bus %d did not answer", family->what, address, bus),
	       look_for(family, bus, address, config->lines));
	return true;
}
