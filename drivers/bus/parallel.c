// SPDX-License-Identifier: GPL-2.0-only
/* An 8-bit parallel bus on GPIOs. It is an 8080 bus with wr-gpios, and 6800 with enable-gpios. */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "bus.h"
#include "port.h"
#include "property.h"

struct parallel_bus {
	struct stlcd_bus bus;
	struct stlcd_port port;
	struct gpio_desc *select;
	struct gpio_desc *write_strobe;
	struct gpio_desc *read_strobe;
};

static int parallel_select(struct parallel_bus *pb, const struct stlcd_message *m)
{
	int ret = stlcd_line_set(pb->select, true, pb->port.timing->setup_ns);

	if (ret)
		return ret;
	return stlcd_port_write(&pb->port, pb->write_strobe, false, m->cmd, m->cmd_len) ?:
	       stlcd_port_write(&pb->port, pb->write_strobe, true, m->data, m->len);
}

static int parallel_write(struct stlcd_bus *bus, const struct stlcd_message *m, ktime_t *taken_at)
{
	struct parallel_bus *pb = container_of(bus, struct parallel_bus, bus);

	return stlcd_line_end(pb->select, 0, parallel_select(pb, m));
}

static int parallel_read(struct stlcd_bus *bus, const struct stlcd_message *m, u8 *buf, size_t len)
{
	struct parallel_bus *pb = container_of(bus, struct parallel_bus, bus);
	int ret = parallel_select(pb, m);

	while (ret >= 0 && len--) {
		ret = stlcd_port_read(&pb->port, pb->read_strobe, true);
		*buf++ = ret;
	}
	return stlcd_line_end(pb->select, 0, min(ret, 0));
}

static int parallel_read_status(struct stlcd_bus *bus, unsigned int unit)
{
	struct parallel_bus *pb = container_of(bus, struct parallel_bus, bus);
	int ret = parallel_select(pb, &(struct stlcd_message){ });

	if (!ret)
		ret = stlcd_port_read(&pb->port, pb->read_strobe, false);
	return stlcd_line_end(pb->select, 0, ret);
}

/* Chip select is the first to rise and the last to fall, so the chip ignores the other lines. */
static int parallel_idle(struct stlcd_bus *bus, bool powered)
{
	struct parallel_bus *pb = container_of(bus, struct parallel_bus, bus);
	int ret;

	if (powered)
		return gpiod_direction_output(pb->select, 0) ?:
		       gpiod_direction_output(pb->read_strobe, 0) ?:
		       gpiod_direction_output(pb->write_strobe, 0);

	ret = stlcd_port_ground(&pb->port);
	if (ret)
		return ret;
	return gpiod_direction_output_raw(pb->write_strobe, 0) ?:
	       gpiod_direction_output_raw(pb->read_strobe, 0) ?:
	       gpiod_direction_output_raw(pb->select, 0);
}

struct stlcd_bus *devm_stlcd_parallel_bus(struct device *dev, const struct stlcd_bus_limits *limits)
{
	bool reads = device_property_read_bool(dev, "sitronix,read-enable");
	bool is_6800 = device_property_present(dev, "enable-gpios");
	enum gpiod_flags flags = is_6800 ? GPIOD_OUT_LOW : GPIOD_ASIS;
	struct parallel_bus *pb;
	int ret;

	if (is_6800 == device_property_present(dev, "wr-gpios"))
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "needs wr-gpios (8080) or enable-gpios (6800)\n"));
	if (gpiod_count(dev, "data") != STLCD_PORT_MAX_WIDTH)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "data-gpios must have 8 lines\n"));

	pb = devm_kzalloc(dev, sizeof(*pb), GFP_KERNEL);
	if (!pb)
		return ERR_PTR(-ENOMEM);

	/* Lines that are high when idle are not driven until the chip is known to have power. */
	ret = stlcd_get_gpio(dev, "cs", false, GPIOD_ASIS, &pb->select) ?:
	      stlcd_get_gpio(dev, is_6800 ? "enable" : "wr", true, flags, &pb->write_strobe) ?:
	      stlcd_get_gpio(dev, is_6800 ? "rw" : "rd", reads, flags,
			     is_6800 ? &pb->port.rw : &pb->read_strobe) ?:
	      stlcd_get_gpio(dev, "dc", true, GPIOD_OUT_LOW, &pb->port.dc) ?:
	      stlcd_get_gpios(dev, "data", &pb->port.data);
	if (ret)
		return ERR_PTR(ret);

	if (is_6800)
		pb->read_strobe = pb->write_strobe;
	pb->port.direct = stlcd_line_is_direct(pb->write_strobe);
	pb->port.timing = is_6800 ? limits->mode_6800 : limits->mode_8080;
	pb->bus.name = is_6800 ? "6800" : "8080";
	pb->bus.write = parallel_write;
	pb->bus.idle = parallel_idle;
	pb->bus.read = reads ? parallel_read : NULL;
	pb->bus.read_status = parallel_read_status;
	/* Changing A0 or chip select takes about half as many GPIO calls as a byte does. */
	pb->bus.transfer_cost = 1;
	return &pb->bus;
}
