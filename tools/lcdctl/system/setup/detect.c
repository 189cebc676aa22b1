// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looks for displays on the I2C buses. It only reads, since relay boards use the same chips as
 * backpacks, and any write could switch them.
 */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/setup/setup.h"

#define MAX_FOUND	64
#define I2C_PINS	(BIT(2) | BIT(3))
#define BUS_WAIT_MS	3000
#define POLL_MS		100
/* An MCP23017 has 22 registers and an MCP23008 has 11, so this ends where it began. */
#define READ_BYTES	22

struct findings {
	const char *lines[MAX_FOUND];
	const char *names[MAX_FOUND + 1];
	size_t count;
};

static void add(struct findings *found, const char *line, const char *name)
{
	if (found->count < MAX_FOUND) {
		found->lines[found->count] = line;
		found->names[found->count++] = name;
	}
}

/*
 * A PCF8574 gives the same byte again and again. An MCP gives one register after another, and
 * after power-on it begins with a direction register of 0xff for each of its ports.
 */
static const char *guess_backpack(const u8 *bytes)
{
	if (!memcmp(bytes, bytes + 1, READ_BYTES - 1))
		return "";
	return bytes[0] == 0xff && bytes[1] == 0xff ? ",adafruit-plate" : ",mcp23008";
}

static void try_address(struct findings *found, int fd, int bus, const char *parameter, int address)
{
	char *place = format("address %#x on I2C bus %d", address, bus);
	char *parameters = format("%s,addr=%#x", parameter, address);
	u8 bytes[READ_BYTES];

	if (ioctl(fd, I2C_SLAVE, address)) {
		printf("A driver is already using %s.\n", place);
	} else if (read(fd, bytes, sizeof(bytes)) == sizeof(bytes)) {
		printf("Something answers at %s.\n", place);
		add(found, format("st7066u-i2c%s%s", address < 0x38 ? guess_backpack(bytes) : "",
				  parameters),
		    format("A character display with an I2C backpack, at %s", place));
		if (address >= 0x3c)
			add(found, format("st7567-i2c,i2c12864%s", parameters),
			    format("A 128x64 graphic display, at %s", place));
	}
}

static void scan_bus(struct findings *found, int bus, const char *parameter)
{
	int fd = open_i2c_bus(bus);

	if (fd < 0) {
		printf("I2C bus %d cannot be searched: %s.\n", bus, strerror(errno));
		return;
	}

	/* The PCF8574 and the MCPs have the first range. The PCF8574A has the second. */
	for (int address = 0x20; address <= 0x27; address++)
		try_address(found, fd, bus, parameter, address);
	for (int address = 0x38; address <= 0x3f; address++)
		try_address(found, fd, bus, parameter, address);
	close(fd);
}

static void scan_buses(struct findings *found, struct node *root, const char *header_bus)
{
	for (char **adapter = find_paths("/sys/bus/i2c/devices/i2c-*"); *adapter; adapter++) {
		const char *path = node_path_of(*adapter);
		const char *compatible = node_string(node_at(root, path), "compatible");

		/* The buses of the HDMI ports can seem to answer at every address. */
		if (path && !strstr(compatible ?: "", "hdmi"))
			scan_bus(found, atoi(strrchr(*adapter, '-') + 1),
				 strcmp(path, header_bus) ? format(",i2c-path=%s", path) : "");
	}
}

/* On a new Pi OS, the header's bus is off. The display's overlay turns it on again later. */
static bool turn_on_i2c(struct node *root, const char *header_bus)
{
	if (held_pins(root) & I2C_PINS) {
		puts("Something else uses GPIO 2 or 3, so the header's I2C bus is not searched.");
		return false;
	}
	if (!run_program((const char *[]){ "dtparam", "i2c_arm=on", NULL })) {
		puts("The header's I2C bus is off, so it is not searched.");
		return false;
	}

	/* This does not look for Ctrl-C, since the caller must first turn the bus off again. */
	for (int ms = 0; ms < BUS_WAIT_MS && !device_at("i2c", header_bus); ms += POLL_MS)
		usleep(POLL_MS * 1000);
	return true;
}

const char *detect_display(bool may_turn_on_i2c)
{
	struct node *root = tree_from_folder(RUNNING_TREE), *bus = node_labelled(root, "i2c_arm");
	const char *header_bus = bus ? node_path(bus) : "";
	struct findings found = { };
	bool turned_on = false;
	size_t choice;

	puts("Looking for a display on I2C. This only reads, and changes no device.");
	if (may_turn_on_i2c && bus && !node_is_enabled(bus))
		turned_on = turn_on_i2c(root, header_bus);
	scan_buses(&found, root, header_bus);
	if (turned_on)
		run_program((const char *[]){ "dtoverlay", "-r", "dtparam", NULL });

	if (!found.count) {
		puts("No new device answers. Only I2C backpacks can be found in this way.");
		return NULL;
	}

	puts("\nA backpack that runs on 5 V needs a level shifter in SDA and SCL, or it can\n"
	     "damage the Pi. 'lcdctl wiring st7066u-i2c' shows the wires.\n"
	     "Relay boards use the same chips. Choose only the address of your display.");
	found.names[found.count] = "None of these: show the list of all displays";
	choice = ask_choice("Which display do you have?", found.names, found.count + 1);
	return choice < found.count ? found.lines[choice] : NULL;
}
