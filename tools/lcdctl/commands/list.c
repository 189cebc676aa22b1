// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"
#include "device/panel.h"
#include "drivers/text/decode.h"

static struct {
	bool json;
} options;

static const char *const driver_names[KINDS] = { "st7066u", "st7567-fb", "st7628" };

/* The driver sees a backpack as GPIO lines. Its I2C device is the parent of the panel's device. */
static char *backpack_of(const struct panel *panel)
{
	char *parent = realpath(format("%s/..", panel->path), NULL);
	unsigned int bus, address;

	if (!parent || sscanf(strrchr(parent, '/'), "/%u-%4x", &bus, &address) != 2)
		return NULL;
	return format("i2c-%u:0x%02x", bus, address);
}

/* A label that is not UTF-8 is read as Latin-1, so that the JSON is always valid. */
static void print_member(const char *name, const char *value)
{
	struct stlcd_decoder decoder = { };
	struct stlcd_chars chars;
	char bytes[STLCD_UTF8_MAX];

	printf("\"%s\": %s", name, value ? "\"" : "null, ");
	if (!value)
		return;

	do {
		if (*value)
			stlcd_decode(&decoder, *value, false, &chars);
		else
			stlcd_decode_end(&decoder, &chars);
		for (unsigned int i = 0; i < chars.count; i++) {
			u32 ch = chars.values[i];

			if (stlcd_is_control(ch) || ch == '"' || ch == '\\')
				printf("\\u%04x", ch);
			else
				fwrite(bytes, 1, stlcd_utf8_encode(ch, bytes), stdout);
		}
	} while (*value++);
	fputs("\", ", stdout);
}

static void print_json(const struct panel *panels, size_t count)
{
	static const char *const kinds[KINDS] = { "character", "mono", "colour" };

	putchar('[');
	for (const struct panel *p = panels; p < panels + count; p++) {
		bool is_text = p->kind == CHARACTER;

		printf("%s\n  {", p == panels ? "" : ",");
		print_member("chip", chip_names[p->kind]);
		print_member("kind", kinds[p->kind]);
		print_member("node", p->node);
		print_member("bus", read_attribute(p->path, "bus_type"));
		print_member("backpack", backpack_of(p));
		print_member("driver", p->bound ? driver_names[p->kind] : NULL);
		print_member("device", p->name);
		print_member("label", p->label);
		print_member("sysfs", p->path);
		printf("\"width\": %d, \"height\": %d, \"columns\": %d, \"rows\": %d}", p->width,
		       p->height, p->width / (is_text ? 1 : CELL_WIDTH),
		       p->height / (is_text ? 1 : CELL_HEIGHT));
	}
	puts(count ? "\n]" : "]");
}

static void run_list(char **args)
{
	static const char row[] = "%-8s %-10s %-7s %-10s %-10s %s%s\n";
	struct panel panels[MAX_PANELS], *p;
	size_t count = find_panels(panels);

	if (options.json)
		return print_json(panels, count);
	if (!count)
		errx(EXIT_FAILURE, "no display was found; run 'lcdctl doctor' to find out why");

	printf(row, "CHIP", "NODE", "SIZE", "BUS", "DRIVER", "DEVICE", "");
	for (p = panels; p < panels + count; p++)
		printf(row, chip_names[p->kind], p->node ?: "-",
		       p->node ? format("%dx%d", p->width, p->height) : "-",
		       backpack_of(p) ?: read_attribute(p->path, "bus_type") ?: "-",
		       p->bound ? driver_names[p->kind] : "none", p->name,
		       p->label ? format(" (%s)", p->label) : "");
}

const struct command list_command = {
	.name = "list",
	.run = run_list,
	.summary = "List the displays.",
	.examples = { "lcdctl list", "lcdctl list --json" },
	.options = (const struct command_option[]){
		OPT_FLAG(0, "json", options.json, "print JSON, for scripts"),
		{ }
	},
};
