// SPDX-License-Identifier: GPL-2.0-only
/* What all models share: supply, reset, counters and logs. Callers hold sim_lock. */
#include <linux/ktime.h>
#include <linux/printk.h>
#include <linux/string.h>

#include "sim.h"

/* Assumed: how long a board's capacitors hold the supply up once it is switched off. */
#define SUPPLY_DECAY_NS	NSEC_PER_MSEC

DEFINE_SPINLOCK(sim_lock);
LIST_HEAD(sim_panels);
struct sim_host sim_host;

void sim_breach(struct sim_panel *p, const char *name)
{
	struct sim_breach *breach;
	unsigned int i;

	if (p->faulting)
		return;

	/* With every slot taken the last one counts the rest, so none goes unseen. */
	for (i = 0; i < SIM_MAX_BREACHES - 1; i++)
		if (!p->breaches[i].name || !strcmp(p->breaches[i].name, name))
			break;
	breach = &p->breaches[i];
	breach->name = name;
	if (breach->count++)
		return;

	breach->ns = p->now;
	breach->before = p->recent_len;
	memcpy(breach->words, p->recent + SIM_BREACH_WORDS - p->recent_len,
	       p->recent_len * sizeof(*p->recent));
}

/* Also for a word that the chip then loses, since that is often the one to look at. */
static void remember_word(struct sim_panel *p, u16 word)
{
	struct sim_breach *breach, *end = p->breaches + SIM_MAX_BREACHES;

	memmove(p->recent, p->recent + 1, sizeof(p->recent) - sizeof(word));
	p->recent[SIM_BREACH_WORDS - 1] = word;
	p->recent_len = min_t(unsigned int, p->recent_len + 1, SIM_BREACH_WORDS);

	for (breach = p->breaches; breach < end && breach->count; breach++)
		if (breach->after < SIM_BREACH_WORDS)
			breach->words[breach->before + breach->after++] = word;
}

/* Seeded per panel, so a failing run repeats. */
u32 sim_random(struct sim_panel *p)
{
	p->seed = p->seed * 1664525 + 1013904223;
	return p->seed >> 8;
}

void sim_noise(struct sim_panel *p, void *memory, size_t len)
{
	u8 *byte = memory;

	while (len--)
		*byte++ = sim_random(p) >> 16;
}

bool sim_transfer_fails(void)
{
	if (!sim_host.fail_count)
		return false;
	if (sim_host.fail_skip) {
		sim_host.fail_skip--;
		return false;
	}
	sim_host.fail_count--;
	return true;
}

void sim_trace(struct sim_panel *p, struct sim_event event)
{
	if (!p->trace || p->trace_len == SIM_TRACE_EVENTS)
		return;
	event.ns = p->now;
	p->trace[p->trace_len++] = event;
}

void sim_log_byte(struct sim_panel *p, unsigned int unit, bool a0, u8 value)
{
	if (a0)
		p->data++;
	else
		p->commands++;
	if (!p->first_ns) {
		p->first_ns = p->now;
		p->first_edge = sim_edge_ns();
	}
	p->last_ns = p->now;
	p->last_edge = sim_edge_ns();
	p->last_word = unit << 9 | a0 << 8 | value;
	if (p->log_len < SIM_LOG_BYTES)
		p->log[p->log_len++] = p->last_word;
}

bool sim_panel_listens(struct sim_panel *p)
{
	sim_require(p, p->powered, "access-unpowered");
	sim_require(p, !p->powered || !p->in_reset, "access-in-reset");
	return p->powered && !p->in_reset;
}

void sim_panel_write(struct sim_panel *p, unsigned int unit, bool a0, u8 value)
{
	remember_word(p, unit << 9 | a0 << 8 | value);
	if (sim_panel_listens(p))
		p->chip->write(p, unit, a0, value);
}

/* For a chip with no ways of its own: a loss of power, or a strobe that repeats a byte. */
bool sim_panel_fault(struct sim_panel *p, const char *name)
{
	if (!strcmp(name, "dip"))
		p->chip->power(p, true);
	else if (!strcmp(name, "strobe"))
		sim_panel_write(p, 0, p->last_word & BIT(8), p->last_word);
	else
		return false;
	return true;
}

void sim_panel_clear(struct sim_panel *p)
{
	p->commands = 0;
	p->data = 0;
	p->reads = 0;
	p->transfers = 0;
	p->wire_bytes = 0;
	p->read_bytes = 0;
	p->bus_ns = 0;
	p->longest_message_ns = 0;
	p->first_ns = 0;
	p->last_ns = 0;
	p->log_len = 0;
}

static u16 sample_pins(const struct sim_panel *p)
{
	/* Open data inputs have pull-ups; the other pins are tied to their idle level. */
	u16 pins = GENMASK(SIM_D7, SIM_D0) | BIT(SIM_RESET) | BIT(SIM_POWER);
	unsigned int pin;

	if (p->wiring.bus == SIM_8080)
		pins |= BIT(SIM_RD);

	for (pin = 0; pin < SIM_PINS; pin++)
		if (sim_wired(p, pin))
			pins = (pins & ~BIT(pin)) | sim_levels[p->wiring.pin[pin]] << pin;
	return pins;
}

static u16 sample_driven_high(const struct sim_panel *p)
{
	unsigned int pin;
	u16 pins = 0;

	for (pin = 0; pin < SIM_POWER; pin++)
		if (sim_pin(p, pin) && sim_wired(p, pin) && sim_line_driven(p->wiring.pin[pin]))
			pins |= BIT(pin);
	return pins;
}

/* The specs allow no input more than 0.3 to 0.5 V above the supply. A host's pull is too weak. */
void sim_panel_check_levels(struct sim_panel *p)
{
	if (!p->powered && sim_now() > p->powered_at + SUPPLY_DECAY_NS)
		sim_require(p, !p->driven_high, "high-while-unpowered");
}

static void follow_supply_and_reset(struct sim_panel *p)
{
	if (p->powered != sim_pin(p, SIM_POWER)) {
		p->powered = !p->powered;
		p->powered_at = p->now;
		p->chip->power(p, p->powered);
	}

	if (p->in_reset != (p->powered && !sim_pin(p, SIM_RESET))) {
		p->in_reset = !p->in_reset;
		if (p->powered && p->chip->reset)
			p->chip->reset(p, p->in_reset);
		p->reset_at = p->now;
	}
}

void sim_panel_plug(struct sim_panel *p)
{
	p->now = sim_now();
	p->pins = sample_pins(p);
	sim_trace(p, (struct sim_event){ .kind = SIM_EV_PINS, .value = p->pins });
	follow_supply_and_reset(p);
	if (sim_parallel(p) && p->powered)
		sim_strobe_plug(p);
	list_add_tail(&p->node, &sim_panels);
}

void sim_panel_update(struct sim_panel *p)
{
	u16 changed = p->pins ^ sample_pins(p);
	bool was_powered = p->powered;

	p->now = sim_now();
	sim_panel_check_levels(p);
	p->pins ^= changed;
	if (changed)
		sim_trace(p, (struct sim_event){ .kind = SIM_EV_PINS, .value = p->pins });
	follow_supply_and_reset(p);

	if (!p->powered) {
		u16 high = sample_driven_high(p);

		sim_require(p, was_powered || !(high & ~p->driven_high), "high-while-unpowered");
		p->driven_high = high;
		return;
	}
	sim_require(p, was_powered || !p->driven_high, "high-while-unpowered");
	if (sim_parallel(p))
		return was_powered ? sim_strobe_update(p, changed) : sim_strobe_plug(p);

	if (changed & BIT(SIM_A0))
		sim_require(p, p->now >= p->shifting_until, "a0-during-transfer");
	if (changed & BIT(SIM_CS))
		sim_spi_select(p, sim_pin(p, SIM_CS));
}
