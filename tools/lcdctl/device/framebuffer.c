// SPDX-License-Identifier: GPL-2.0-only
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/framebuffer.h"

struct fb_rows fb_read_rows(const struct panel *panel, int fd, int top, int count)
{
	struct fb_fix_screeninfo fix;
	struct fb_rows rows;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &rows.var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "%s", panel->node);

	rows.pitch = fix.line_length;
	rows.size = rows.pitch * count;
	rows.offset = rows.pitch * (rows.var.yoffset + top);
	/* The last pixel is handled as a whole word too. */
	rows.bytes = allocate(rows.size + sizeof(u32), 1);
	if (pread(fd, rows.bytes, rows.size, rows.offset) != rows.size)
		err(EXIT_FAILURE, "%s", panel->node);
	return rows;
}

void fb_write_rows(const struct panel *panel, int fd, const struct fb_rows *rows)
{
	if (pwrite(fd, rows->bytes, rows->size, rows->offset) != rows->size)
		err(EXIT_FAILURE, "%s", panel->node);
}

/* Unlike fsync(), this ioctl reports a bus error. */
void fb_wait(const struct panel *panel, int fd)
{
	u32 screen = 0;

	if (ioctl(fd, FBIO_WAITFORVSYNC, &screen))
		write_failed(panel->node);
}
