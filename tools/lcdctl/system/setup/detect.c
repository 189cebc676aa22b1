// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looks for displays on the I2C buses. It sends no data, since relay boards use the same chips as
 * backpacks, and any byte could switch them.
 */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/setup/setup.h"

#define MAX_FOUND		64
#define I2C_PINS		(BIT(2) | BIT(3))
#define BUS_WAIT_MS		3000
#define POLL_MS			100
/* An MCP23017 has 22 registers and an MCP23008 has 11, so this ends where it began. */
#define READ_BYTES		22
/* From here on, a display's own controller may answer. A read can hang a Grove board. */
#define FIRST_CONTROLLER	0x3c
#define MULTIPLEXER_ADDRESS	0x70

/* @preset is the backpack's likely parameter with a comma before it, or empty. */
struct chip {
	const struct node *bus;
	int bus_number, address;
	const char *preset;
};

struct search {
	struct node *root;
	struct chip chips[MAX_FOUND];
	size_t count;
};

/* This does not look for Ctrl-C, since the caller may first have to turn the bus off again. */
const char *wait_for_i2c_device(const char *path)
{
	for (int ms = 0; ms < BUS_WAIT_MS && !device_at("i2c", path); ms += POLL_MS)
		usleep(POLL_MS * 1000);
	return device_at("i2c", path);
}

/*
 * A PCF8574 gives the same byte again and again. An MCP gives one register after another, and
 * after power-on it begins with a direction register of 0xff for each of its ports.
 * Returns NULL if nothing answers.
 */
static const char *guess_preset(int fd, int address)
{
	u8 bytes[READ_BYTES];

	if (address >= FIRST_CONTROLLER)
		return i2c_acknowledges(fd) ? "" : NULL;
	if (read(fd, bytes, sizeof(bytes)) != sizeof(bytes))
		return NULL;
	if (address > LAST_MCP_ADDRESS || !memcmp(bytes, bytes + 1, READ_BYTES - 1))
		return "";
	return bytes[0] == 0xff && bytes[1] == 0xff ? ",adafruit-plate" : ",mcp23008";
}

/*
 * A multiplexer stays on the channel that was used last, whose chips then answer on its own bus
 * too. Its driver leaves that channel as soon as the idle state is -2.
 */
static void disconnect_channels(void)
{
	for (char **device = find_paths("/sys/bus/i2c/devices/*"); *device; device++) {
		const char *state = read_attribute(*device, "idle_state");

		if (state && !geteuid()) {
			write_attribute(*device, "idle_state", "-2");
			write_attribute(*device, "idle_state", state);
		}
	}
}

static void scan_bus(struct search *s, const struct node *bus, int number)
{
	struct chip chip = { .bus = bus, .bus_number = number };
	int fd = open_i2c_bus(number);

	if (fd < 0) {
		printf("I2C bus %d cannot be searched: %s.\n", number, strerror(errno));
		return;
	}

	disconnect_channels();
	for (; chip.address < I2C_ADDRESSES && s->count < MAX_FOUND; chip.address++) {
		if (!is_display_address(chip.address))
			continue;
		if (!access(format("/sys/bus/i2c/devices/%d-%04x/driver", number, chip.address),
			    F_OK))
			printf("A driver is already using address %#x on I2C bus %d.\n",
			       chip.address, number);
		chip.preset = ioctl(fd, I2C_SLAVE, chip.address) ? NULL :
								   guess_preset(fd, chip.address);
		if (chip.preset)
			s->chips[s->count++] = chip;
	}

	if (!ioctl(fd, I2C_SLAVE, MULTIPLEXER_ADDRESS) && i2c_acknowledges(fd))
		printf("Something answers at %#x on I2C bus %d. If that is a multiplexer with\n"
		       "your display behind it, first add dtoverlay=i2c-mux,pca9548 to\n"
		       "config.txt, and reboot.\n",
		       MULTIPLEXER_ADDRESS, number);
	close(fd);
}

/*
 * A monitor answers at 0x3a on the bus that its HDMI port names. The other property names the
 * controller that a Pi switches between sets of pins, each of which is a bus of its own.
 */
static bool is_for_another_use(struct node *root, const struct node *bus)
{
	u32 phandle = node_cell(bus, "phandle");

	for (struct node *node = root; phandle && node; node = tree_next(node, root))
		if (node_cell(node, "ddc") == phandle || node_cell(node, "i2c-parent") == phandle)
			return true;
	return false;
}

static void scan_buses(struct search *s)
{
	/* A multiplexer that has lost its power must not end the search. */
	tolerate_bus_errors();
	for (char **adapter = find_paths("/sys/bus/i2c/devices/i2c-*"); *adapter; adapter++) {
		const struct node *bus = node_at(s->root, node_path_of(*adapter));

		if (bus && !is_for_another_use(s->root, bus))
			scan_bus(s, bus, atoi(strrchr(*adapter, '-') + 1));
	}
}

/* On a new Pi OS, the header's bus is off. The display's overlay turns it on again later. */
static bool turn_on_i2c(struct node *root, const struct node *bus)
{
	if (held_pins(root) & I2C_PINS) {
		puts("Something else uses GPIO 2 or 3, so the header's I2C bus is not searched.");
		return false;
	}
	if (!run_program((const char *[]){ "dtparam", "i2c_arm=on", NULL })) {
		printf("The header's I2C bus is off, so it is not searched.\n%s\n",
		       errno == ENOENT ? DTOVERLAY_IS_MISSING : "dtparam cannot turn it on.");
		return false;
	}
	wait_for_i2c_device(node_path(bus));
	return true;
}

/* A chip on a multiplexer's own bus answers on each of its channels too. */
static bool is_echo(const struct search *s, const struct chip *chip)
{
	for (const struct chip *other = s->chips; other < s->chips + s->count; other++)
		if (other != chip && other->address == chip->address &&
		    node_is_within(chip->bus, other->bus))
			return true;
	return false;
}

/* The overlays have a parameter for each of the aliases i2c0 to i2c6. */
static const char *bus_parameter(struct node *root, const struct node *bus)
{
	const char *path = i2c_bus_path(root, bus);

	if (bus == node_labelled(root, "i2c_arm"))
		return "";
	if (is_one_of(path, "i2c0", "i2c1", "i2c2", "i2c3", "i2c4", "i2c5", "i2c6"))
		return format(",%s", path);
	return format(",i2c-path=%s", path);
}

static const char *choose_chip(const struct search *s)
{
	const char *lines[2 * MAX_FOUND + 1], *names[2 * MAX_FOUND + 1];
	int count = 0, choice;

	for (const struct chip *chip = s->chips; chip < s->chips + s->count; chip++) {
		char *place = format("address %#x on I2C bus %d", chip->address, chip->bus_number);
		char *where = format("%s,addr=%#x", bus_parameter(s->root, chip->bus),
				     chip->address);

		if (is_echo(s, chip))
			continue;
		printf("Something answers at %s.\n", place);
		lines[count] = format("st7066u-i2c%s%s", chip->preset, where);
		names[count++] = format("A character display with an I2C backpack, at %s", place);
		if (chip->address < FIRST_CONTROLLER)
			continue;
		lines[count] = format("st7567-i2c,i2c12864%s", where);
		names[count++] = format("A 128x64 graphic display, at %s", place);
	}

	puts("\nA backpack that runs on 5 V needs a level shifter in SDA and SCL, or it can\n"
	     "damage the Pi. 'lcdctl wiring st7066u-i2c' shows the wires.\n"
	     "Relay boards use the same chips. Choose only the address of your display.");
	lines[count] = "";
	names[count++] = "None of these: show the list of all displays";
	choice = ask_choice("Which display do you have?", names, count);
	return choice == CHOICE_BACK ? NULL : lines[choice];
}

const char *detect_display(bool may_turn_on_i2c)
{
	struct search s = { .root = tree_from_folder(RUNNING_TREE) };
	const struct node *bus = node_labelled(s.root, "i2c_arm");
	bool turned_on = false;

	puts("Looking for a display on I2C. The search sends no data to what it finds.");
	if (may_turn_on_i2c && bus && !node_is_enabled(bus))
		turned_on = turn_on_i2c(s.root, bus);
	scan_buses(&s);
	if (turned_on)
		run_program((const char *[]){ "dtoverlay", "-r", "dtparam", NULL });

	if (s.count)
		return choose_chip(&s);
	puts("No new device answers. That is normal for a display that is not on I2C.\n"
	     "If yours is, choose it from the list, and setup helps you to find the fault.");
	return "";
}
