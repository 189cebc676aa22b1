// SPDX-License-Identifier: GPL-2.0-only
/* The header's SPI hosts, and the serial input of the panels on them. */
#include <linux/mm.h>
#include <linux/mod_devicetable.h>
#include <linux/spi/spi.h>

#include "sim.h"

#define MAX_SPEED_HZ	125000000

/* From the name, as in "spi0.1", which unlike the member is the same on every kernel. */
static unsigned int chip_select_of(struct spi_device *spi)
{
	return strchr(dev_name(&spi->dev), '.')[1] - '0';
}

static bool is_on_spi(const struct sim_panel *p)
{
	return p->wiring.bus == SIM_SPI || p->wiring.bus == SIM_SPI3;
}

static bool is_selected(const struct sim_panel *p, const struct spi_device *spi, unsigned int ce)
{
	return is_on_spi(p) && p->wiring.spi == spi->controller->bus_num && p->wiring.ce == ce;
}

static void shift_in(struct sim_panel *p, bool bit)
{
	bool three_wire = p->wiring.bus == SIM_SPI3;

	p->shift_word = p->shift_word << 1 | bit;
	if (++p->shift_bits < (three_wire ? 9 : 8))
		return;
	p->shift_bits = 0;
	sim_panel_write(p, 0, three_wire ? p->shift_word & BIT(8) : sim_pin(p, SIM_A0),
			p->shift_word);
}

/* A recording has the chip select as the GPIO that it is on a Pi. */
void sim_spi_replay(u8 byte)
{
	struct sim_panel *p;
	unsigned int bit;

	list_for_each_entry(p, &sim_panels, node) {
		p->now = sim_now();
		for (bit = 8; bit-- && is_on_spi(p) && !sim_pin(p, SIM_CS);)
			shift_in(p, byte & BIT(bit));
	}
}

void sim_spi_select(struct sim_panel *p, bool level)
{
	sim_trace(p, (struct sim_event){ .kind = SIM_EV_SPI_SELECT, .value = level });
	sim_require(p, !p->shift_bits, "partial-word");
	p->shift_bits = 0;
}

static void receive(struct sim_panel *p, const struct spi_device *spi,
		    const struct spi_transfer *xfer, unsigned int words, u64 start)
{
	unsigned int bits = xfer->bits_per_word, bit_ns = NSEC_PER_SEC / xfer->speed_hz;
	unsigned int mode = spi->mode & SPI_MODE_X_MASK, i, bit;

	sim_require(p, xfer->speed_hz <= p->chip->max_spi_hz, "clock-too-fast");
	/* Data is taken on the rising edge. */
	sim_require(p, mode == SPI_MODE_0 || mode == SPI_MODE_3, "spi-mode");
	sim_require(p, virt_addr_valid(xfer->tx_buf), "buffer-not-dma-safe");
	/* While the bus is locked, other devices' spi_async() fails. */
	sim_require(p, !spi->controller->bus_lock_flag, "spi-bus-locked");

	p->now = start;
	for (i = 0; i < words; i++) {
		u16 word = bits > 8 ? ((const u16 *)xfer->tx_buf)[i] :
				      ((const u8 *)xfer->tx_buf)[i];
		struct sim_event event = {
			.kind = SIM_EV_SPI_WORD, .value = word,
			.bits = bits, .bit_ns = min(bit_ns, 65535U),
		};

		sim_trace(p, event);
		p->now += bits * bit_ns;
		for (bit = bits; bit--;)
			shift_in(p, word & BIT(bit));
	}
	p->shifting_until = p->now;
	p->bus_ns += p->now - start;
	p->wire_bytes += DIV_ROUND_UP(words * bits, 8);
	p->transfers++;
}

static size_t host_max_transfer_size(struct spi_device *spi)
{
	return sim_host.spi_max_transfer ?: SIZE_MAX;
}

static int host_transfer_one(struct spi_controller *host, struct spi_device *spi,
			     struct spi_transfer *xfer)
{
	unsigned int words = xfer->bits_per_word > 8 ? xfer->len / 2 : xfer->len;
	unsigned int ce = chip_select_of(spi);
	struct sim_panel *p;
	bool fails;
	u64 start;

	if (!xfer->tx_buf || xfer->len > host_max_transfer_size(spi))
		return -EINVAL;

	spin_lock_irq(&sim_lock);
	start = ktime_get_ns();
	/* A transfer that fails has got half way, which is worse than not starting. */
	fails = sim_transfer_fails();
	if (fails)
		words /= 2;
	list_for_each_entry(p, &sim_panels, node)
		if (is_selected(p, spi, ce))
			receive(p, spi, xfer, words, start);
	sim_count_own_time(start);
	spin_unlock_irq(&sim_lock);

	sim_wait_until(start + (u64)words * xfer->bits_per_word * (NSEC_PER_SEC / xfer->speed_hz));
	return fails ? -EIO : 0;
}

static void host_set_cs(struct spi_device *spi, bool level)
{
	unsigned int ce = chip_select_of(spi);
	struct sim_panel *p;

	spin_lock_irq(&sim_lock);
	list_for_each_entry(p, &sim_panels, node) {
		if (!is_selected(p, spi, ce))
			continue;
		p->now = ktime_get_ns();
		sim_spi_select(p, level);
	}
	spin_unlock_irq(&sim_lock);
}

/* Some hosts take the delays only here. */
static int host_setup(struct spi_device *spi)
{
	struct sim_panel *p;

	spin_lock_irq(&sim_lock);
	list_for_each_entry(p, &sim_panels, node)
		if (is_selected(p, spi, chip_select_of(spi)))
			p->select_ns = max(spi_delay_to_ns(&spi->cs_setup, NULL),
					   spi_delay_to_ns(&spi->cs_hold, NULL));
	spin_unlock_irq(&sim_lock);
	return 0;
}

static int host_probe(struct platform_device *pdev)
{
	struct spi_controller *host;

	host = devm_spi_alloc_host(&pdev->dev, 0);
	if (!host)
		return -ENOMEM;

	host->dev.of_node = pdev->dev.of_node;
	host->num_chipselect = 3;
	host->mode_bits = SPI_CPOL | SPI_CPHA;
	host->max_speed_hz = MAX_SPEED_HZ;
	host->bits_per_word_mask = SPI_BPW_MASK(8) | (sim_host.spi_9bit ? SPI_BPW_MASK(9) : 0);
	host->max_transfer_size = host_max_transfer_size;
	host->transfer_one = host_transfer_one;
	host->setup = host_setup;
	host->set_cs = host_set_cs;
	return devm_spi_register_controller(&pdev->dev, host);
}

static const struct of_device_id host_match[] = {
	{ .compatible = "lcdsim-spi" },
	{ }
};

struct platform_driver sim_spi_driver = {
	.probe = host_probe,
	.driver = { .name = "lcdsim-spi", .of_match_table = host_match },
};
