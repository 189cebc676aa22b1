// SPDX-License-Identifier: GPL-2.0-only
/* SPI with a D/C line (4-wire), or with A0 as a ninth bit (3-wire). */
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>

#include "bus.h"
#include "dc-line.h"
#include "nine-bit.h"
#include "port.h"

/* A whole ST7628 frame fits, even packed. */
#define BUFFER_BYTES		SZ_16K
/* An estimate of what a Pi spends on starting a transfer. */
#define TRANSFER_START_US	10
#define DC_SETUP_NS		30

struct spi_bus {
	struct stlcd_bus bus;
	struct spi_device *spi;
	struct stlcd_dc_line *dc;
	u32 speed_hz;
	u8 bits_per_word;
	u8 nop;
	size_t max_transfer;
	void *buffer;		/* allocated separately, for DMA */
};

static int spi_bus_transfer(struct spi_bus *sb, size_t len)
{
	struct spi_transfer xfer = {
		.tx_buf = sb->buffer,
		.len = len,
		.speed_hz = sb->speed_hz,
		.bits_per_word = sb->bits_per_word,
	};

	return spi_sync_transfer(sb->spi, &xfer, 1);
}

static int send_bytes(struct spi_bus *sb, bool is_data, const u8 *bytes, size_t len)
{
	int ret;

	if (!len)
		return 0;

	mutex_lock(&sb->dc->lock);
	ret = stlcd_line_set(sb->dc->desc, is_data, DC_SETUP_NS);
	while (!ret && len) {
		size_t part = min(len, sb->max_transfer);

		memcpy(sb->buffer, bytes, part);
		ret = spi_bus_transfer(sb, part);
		bytes += part;
		len -= part;
	}
	mutex_unlock(&sb->dc->lock);
	return ret;
}

static int send_words(struct spi_bus *sb, const struct stlcd_words *words, size_t count)
{
	bool packed = sb->bits_per_word == 8;
	size_t step_bytes = packed ? STLCD_GROUP_BYTES : sizeof(u16);
	size_t next = 0, len;
	int ret = 0;

	while (!ret && next < count) {
		for (len = 0; next < count && len + step_bytes <= sb->max_transfer;
		     len += step_bytes) {
			if (packed)
				stlcd_pack_group(words, next, sb->buffer + len);
			else
				*(u16 *)(sb->buffer + len) = stlcd_word(words, next);
			next += packed ? STLCD_GROUP_WORDS : 1;
		}
		ret = spi_bus_transfer(sb, len);
	}
	return ret;
}

static int spi_bus_write(struct stlcd_bus *bus, const struct stlcd_message *m, ktime_t *taken_at)
{
	struct spi_bus *sb = container_of(bus, struct spi_bus, bus);
	struct stlcd_words words = { 0, sb->nop, m->cmd, m->cmd_len, m->data };

	if (sb->dc)
		return send_bytes(sb, false, m->cmd, m->cmd_len) ?:
		       send_bytes(sb, true, m->data, m->len);

	if (sb->bits_per_word == 8)
		words.padding = stlcd_words_padding(m->cmd_len + m->len);
	return send_words(sb, &words, words.padding + m->cmd_len + m->len);
}

/* Only D/C needs setting, since the SPI host owns the other lines. */
static int spi_bus_idle(struct stlcd_bus *bus, bool powered)
{
	struct spi_bus *sb = container_of(bus, struct spi_bus, bus);
	int ret;

	mutex_lock(&sb->dc->lock);
	ret = stlcd_line_set(sb->dc->desc, false, 0);
	mutex_unlock(&sb->dc->lock);
	return ret;
}

/* Keep a longer delay from the device tree, which a slow level shifter may need. */
static void spi_bus_lengthen(struct spi_delay *delay, u16 min_ns)
{
	if (spi_delay_to_ns(delay, NULL) < min_ns)
		*delay = (struct spi_delay){ .value = min_ns, .unit = SPI_DELAY_UNIT_NSECS };
}

static int set_up_host(struct spi_bus *sb, const struct stlcd_bus_limits *limits)
{
	struct spi_device *spi = sb->spi;

	if (!(spi->mode & SPI_CPOL) != !(spi->mode & SPI_CPHA))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol and spi-cpha must both be absent or both present\n");

	sb->max_transfer = min_t(size_t, spi_max_transfer_size(spi), BUFFER_BYTES);
	if (!sb->dc && sb->max_transfer < STLCD_GROUP_BYTES)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "sitronix,three-wire needs a host that sends 9 bytes at once\n");

	sb->speed_hz = min_not_zero(spi->max_speed_hz, limits->max_hz);
	if (sb->speed_hz < spi->max_speed_hz)
		dev_info(&spi->dev, "spi-max-frequency is held to the panel's %u Hz\n",
			 sb->speed_hz);

	/* If sending a byte takes as long as executing it, no waits are needed. */
	if (limits->gap_us) {
		sb->speed_hz = min_t(u32, sb->speed_hz,
				     BITS_PER_BYTE * USEC_PER_SEC / limits->gap_us);
		sb->bus.lead_ns = limits->gap_us * NSEC_PER_USEC;
		sb->bus.paced = true;
	}

	spi_bus_lengthen(&spi->cs_setup, limits->select_ns);
	spi_bus_lengthen(&spi->cs_hold, limits->select_ns);
	spi_bus_lengthen(&spi->cs_inactive, limits->select_ns);
	return spi_setup(spi);
}

struct stlcd_bus *devm_stlcd_spi_bus(struct spi_device *spi, const struct stlcd_bus_limits *limits)
{
	bool three_wire = device_property_read_bool(&spi->dev, "sitronix,three-wire");
	struct spi_bus *sb;
	int ret;

	if (three_wire && !limits->three_wire)
		return ERR_PTR(dev_err_probe(&spi->dev, -EINVAL,
					     "sitronix,three-wire: this chip needs dc-gpios\n"));

	sb = devm_kzalloc(&spi->dev, sizeof(*sb), GFP_KERNEL);
	if (!sb)
		return ERR_PTR(-ENOMEM);

	sb->spi = spi;
	sb->nop = limits->nop;
	sb->dc = three_wire ? NULL : devm_stlcd_dc_line(&spi->dev);
	if (IS_ERR(sb->dc))
		return ERR_CAST(sb->dc);

	ret = set_up_host(sb, limits);
	if (ret)
		return ERR_PTR(ret);

	sb->buffer = (void *)devm_get_free_pages(&spi->dev, GFP_KERNEL, get_order(BUFFER_BYTES));
	if (!sb->buffer)
		return ERR_PTR(-ENOMEM);

	sb->bits_per_word = three_wire && spi_is_bpw_supported(spi, 9) ? 9 : 8;
	sb->bus.name = three_wire ? "spi-3wire" : "spi";
	sb->bus.write = spi_bus_write;
	sb->bus.idle = three_wire ? NULL : spi_bus_idle;
	sb->bus.transfer_cost = sb->speed_hz / BITS_PER_BYTE * TRANSFER_START_US / USEC_PER_SEC;
	return &sb->bus;
}
