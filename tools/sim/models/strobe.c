// SPDX-License-Identifier: GPL-2.0-only
/* Turns edges on an 8080 or 6800 bus into cycles, and checks their timing. */
#include "sim.h"

#define DATA_PINS	GENMASK(SIM_D7, SIM_D0)

static const struct sim_timing *timing_of(const struct sim_panel *p)
{
	return p->wiring.bus == SIM_8080 ? p->chip->timing_8080 : p->chip->timing_6800;
}

static bool strobe_active(const struct sim_panel *p, unsigned int unit)
{
	if (sim_pin(p, SIM_CS))
		return false;
	if (p->wiring.bus == SIM_6800)
		return sim_pin(p, unit ? SIM_E2 : SIM_RD);
	return !unit && (!sim_pin(p, SIM_WR) || !sim_pin(p, SIM_RD));
}

static bool asks_to_read(const struct sim_panel *p)
{
	return p->wiring.bus == SIM_6800 ? sim_pin(p, SIM_WR) : !sim_pin(p, SIM_RD);
}

static void elapsed(struct sim_panel *p, u64 since, unsigned int ns, const char *breach)
{
	sim_require(p, sim_edge_ns() - since >= ns, breach);
}

static void check_data_lines(struct sim_panel *p, bool reading)
{
	unsigned int pin;

	for (pin = SIM_D0; pin <= SIM_D7; pin++) {
		int line = p->wiring.pin[pin];

		if (line == SIM_UNWIRED)
			continue;
		/* A PCF8574 makes its highs with a pull-up alone. */
		if (reading)
			sim_require(p, !sim_line_driven(line), "data-clash");
		else if (line < SIM_EXPANDER_BASE || !sim_levels[line])
			sim_require(p, sim_line_driven(line), "data-floating");
	}
}

static void leading_edge(struct sim_panel *p, unsigned int unit)
{
	const struct sim_timing *t = timing_of(p);
	struct sim_strobe *s = &p->strobe[unit];
	const struct sim_cycle *last = s->reading ? &t->read : &t->write;

	elapsed(p, s->lead, last->cycle, "cycle-time");
	elapsed(p, s->trail, last->idle, "idle-time");
	elapsed(p, p->address_at, t->address_setup, "address-setup");

	s->reading = asks_to_read(p);
	s->lead = sim_edge_ns();
	elapsed(p, p->select_at, (s->reading ? &t->read : &t->write)->select_setup,
		"select-setup");

	if (s->reading && sim_panel_listens(p)) {
		p->reads++;
		s->output = p->chip->read(p, unit, sim_pin(p, SIM_A0));
	}
}

static void trailing_edge(struct sim_panel *p, unsigned int unit)
{
	const struct sim_timing *t = timing_of(p);
	struct sim_strobe *s = &p->strobe[unit];

	s->trail = sim_edge_ns();
	p->transfers++;
	elapsed(p, s->lead, (s->reading ? &t->read : &t->write)->pulse, "pulse-width");
	if (s->reading)
		return;

	elapsed(p, p->data_at, t->data_setup, "data-setup");
	check_data_lines(p, false);
	sim_panel_write(p, unit, sim_pin(p, SIM_A0), p->pins & DATA_PINS);
}

static void update_unit(struct sim_panel *p, unsigned int unit, bool address, u16 changed)
{
	const struct sim_timing *t = timing_of(p);
	struct sim_strobe *s = &p->strobe[unit];
	bool active = strobe_active(p, unit);

	if (s->active && !active)
		trailing_edge(p, unit);

	if (address) {
		sim_require(p, !s->active, "address-hold");
		elapsed(p, s->trail, t->address_hold, "address-hold");
	}
	if ((changed & DATA_PINS) && !s->reading)
		elapsed(p, s->trail, t->data_hold, "data-hold");
	if ((changed & BIT(SIM_CS)) && sim_pin(p, SIM_CS))
		elapsed(p, s->trail, t->select_hold, "select-hold");

	if (!s->active && active)
		leading_edge(p, unit);
	if (active && s->reading)
		check_data_lines(p, true);
	s->active = active;
}

void sim_strobe_update(struct sim_panel *p, u16 changed)
{
	bool address = changed & (BIT(SIM_A0) | (p->wiring.bus == SIM_6800 ? BIT(SIM_WR) : 0));
	unsigned int unit;

	if (address)
		p->address_at = sim_edge_ns();
	if (changed & DATA_PINS)
		p->data_at = sim_edge_ns();
	if (changed & BIT(SIM_CS))
		p->select_at = sim_edge_ns();
	if (p->wiring.bus == SIM_8080 && !sim_pin(p, SIM_CS) && !p->strobe[0].inherited)
		sim_require(p, sim_pin(p, SIM_WR) || sim_pin(p, SIM_RD), "read-and-write");

	for (unit = 0; unit < 1 + sim_wired(p, SIM_E2); unit++) {
		struct sim_strobe *s = &p->strobe[unit];

		/* No driver can avoid a cycle that began before the supply. The chip obeys it. */
		p->faulting = s->inherited;
		update_unit(p, unit, address, changed);
		p->faulting = false;
		s->inherited &= s->active;
	}
}

void sim_strobe_plug(struct sim_panel *p)
{
	unsigned int unit;

	for (unit = 0; unit < SIM_MAX_UNITS; unit++)
		p->strobe[unit] = (struct sim_strobe){ .inherited = strobe_active(p, unit) };
	sim_strobe_update(p, 0);
}

/* The level that the panel drives on @line, or -1 if it does not drive it. */
int sim_strobe_sample(struct sim_panel *p, unsigned int line)
{
	unsigned int unit, pin;

	for (unit = 0; unit < SIM_MAX_UNITS; unit++) {
		struct sim_strobe *s = &p->strobe[unit];

		if (!p->powered || !s->active || !s->reading)
			continue;
		for (pin = SIM_D0; pin <= SIM_D7; pin++) {
			if (p->wiring.pin[pin] != line)
				continue;
			elapsed(p, s->lead, timing_of(p)->access, "read-too-early");
			return s->output >> pin & 1;
		}
	}
	return -1;
}
