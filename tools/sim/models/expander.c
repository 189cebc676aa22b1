// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PCF8574, MCP23008 and MCP23017 at 0x20 to 0x27, and the PCF8574A at 0x38 to 0x3f. Each
 * address has a slot, in that order. Callers hold sim_lock.
 */
#include "sim.h"

#define FIRST_ADDRESS	0x20
#define FIRST_A_ADDRESS	0x38
#define RANGE_ADDRESSES	8
#define ADDRESSES	(2 * RANGE_ADDRESSES)
#define IOCON_BANK	BIT(7)
#define IOCON_SEQOP	BIT(5)

enum { IODIR, IOCON = 5, GPPU, GPIO = 9, OLAT, REGISTERS };

static struct mcp {
	unsigned int ports;	/* 0 while there is none */
	u8 registers[2][REGISTERS];
	u8 pointer;
} mcps[ADDRESSES];

/* Return: ADDRESSES or more, if no expander can have that address. */
static unsigned int slot_of(u8 address)
{
	unsigned int slot = address - FIRST_ADDRESS;

	if (address >= FIRST_A_ADDRESS)
		return RANGE_ADDRESSES + address - FIRST_A_ADDRESS;
	return slot < RANGE_ADDRESSES ? slot : ADDRESSES;
}

static unsigned int first_line(unsigned int slot)
{
	return SIM_EXPANDER_BASE + 8 * slot;
}

bool sim_expander_at(u8 address)
{
	unsigned int slot = slot_of(address);

	return slot < ADDRESSES && (sim_host.expanders & BIT(slot));
}

bool sim_expander_has_line(u8 address, int line)
{
	unsigned int slot = slot_of(address);

	return sim_expander_at(address) && line - first_line(slot) < 8 * (mcps[slot].ports ?: 1);
}

static void mcp_set_pins(unsigned int slot)
{
	const struct mcp *mcp = &mcps[slot];
	unsigned int pin;

	for (pin = 0; pin < 8 * mcp->ports; pin++) {
		const u8 *registers = mcp->registers[pin / 8];
		unsigned int line = first_line(slot) + pin;

		sim_line_pull(line, registers[GPPU] & BIT(pin % 8));
		if (registers[IODIR] & BIT(pin % 8))
			sim_line_release(line);
		else
			sim_line_drive(line, registers[OLAT] & BIT(pin % 8));
	}
}

/* One that is unplugged comes back as from a reset: a PCF8574 all high, the others floating. */
void sim_expanders_changed(void)
{
	unsigned int slot, pin, ports, next_free = 0;

	for (slot = 0; slot < ADDRESSES; slot++) {
		bool present = sim_host.expanders & BIT(slot);

		ports = sim_host.mcp23008 & BIT(slot) ? 1 : 0;
		if (sim_host.mcp23017 & BIT(slot) && slot + 1 < ADDRESSES)
			ports = 2;
		if (!present || ports != mcps[slot].ports) {
			mcps[slot] = (struct mcp){
				ports, { { [IODIR] = 0xff }, { [IODIR] = 0xff } },
			};
			for (pin = 0; slot >= next_free && pin < 8; pin++) {
				sim_line_pull(first_line(slot) + pin, true);
				sim_line_release(first_line(slot) + pin);
			}
		}
		mcp_set_pins(slot);
		next_free = max(next_free, slot + ports);
	}
	sim_lines_changed();
}

/* Also moves the pointer on. Return: false if there is no such register. */
static bool mcp_locate(struct mcp *mcp, unsigned int *port, unsigned int *reg)
{
	u8 iocon = mcp->registers[0][IOCON], at = mcp->pointer;
	bool paired = mcp->ports == 2 && !(iocon & IOCON_BANK);

	*port = paired ? at & 1 : at >> 4;
	*reg = paired ? at >> 1 : at & 0x0f;
	mcp->pointer = iocon & IOCON_SEQOP ? at ^ paired : at + 1;
	return *port < mcp->ports && *reg < REGISTERS;
}

void sim_expander_write(u8 address, u8 byte, bool first)
{
	unsigned int slot = slot_of(address), port, reg, pin;
	struct mcp *mcp = &mcps[slot];

	if (!mcp->ports) {
		for (pin = 0; pin < 8; pin++) {
			if (byte & BIT(pin))
				sim_line_release(first_line(slot) + pin);
			else
				sim_line_drive(first_line(slot) + pin, false);
		}
	} else if (first) {
		mcp->pointer = byte;
	} else if (mcp_locate(mcp, &port, &reg)) {
		mcp->registers[reg == IOCON ? 0 : port][reg == GPIO ? OLAT : reg] = byte;
		mcp_set_pins(slot);
	}
	sim_lines_changed();
}

u8 sim_expander_read(u8 address)
{
	unsigned int slot = slot_of(address), port = 0, reg = GPIO, pin;
	struct mcp *mcp = &mcps[slot];
	u8 byte = 0;

	if (mcp->ports && !mcp_locate(mcp, &port, &reg))
		return 0;
	if (reg != GPIO)
		return mcp->registers[reg == IOCON ? 0 : port][reg];

	for (pin = 0; pin < 8; pin++)
		byte |= sim_line_sample(first_line(slot) + 8 * port + pin) << pin;
	return byte & ~(sim_host.pressed >> 8 * port);
}
