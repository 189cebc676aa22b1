// SPDX-License-Identifier: GPL-2.0-only
/* No signal is caught here, since the driver removes a layer however its program ends. */
#include <errno.h>
#include <poll.h>

#include "device/showing.h"

struct layer hold_field(const struct panel *panel, u32 kind, const struct field *field, int height)
{
	/* As with any new screen, a line that is appended later must not continue an old one. */
	if (kind == STLCD_LAYER_CLAIM && field->cells && !field->is_partial)
		show_field(panel, field, height);
	return layer_begin(panel, kind, field, height);
}

struct showing showing_begin(const struct panel *panel, const struct notice *notice,
			     const struct field *field, int height, bool moves)
{
	long ms = notice->seconds ? parse_seconds_as_ms("--for", notice->seconds) : 0;
	struct showing showing = {
		.layer.fd = -1, .is_notice = is_notice(notice), .frame_ms = now_ms(),
	};
	u32 kind = STLCD_LAYER_CLAIM;

	if (showing.is_notice)
		kind = notice->top ? STLCD_LAYER_TOP : STLCD_LAYER_NOTICE;

	if (showing.is_notice || moves) {
		tolerate_bus_errors();
		showing.layer = hold_field(panel, kind, field, height);
	} else {
		show_field(panel, field, height);
	}
	showing.is_hidden = warn_if_hidden(panel, kind);
	showing.end_ms = ms ? now_ms() + ms : 0;
	return showing;
}

/* Returns false if one of the @events comes first. A @time_ms of 0 never comes. */
static bool sleep_until(const struct layer *layer, long long time_ms, short events)
{
	struct pollfd file = { .fd = layer->fd, .events = events };

	poll(&file, 1, time_ms ? ms_until(time_ms) : -1);
	if (file.revents & POLLHUP)
		errx(EXIT_FAILURE, "%s: %s", layer->panel->node, strerror(ENODEV));
	return !file.revents;
}

/* If the bus is too slow, the frames slow down. None is dropped. */
bool showing_wait(struct showing *showing, long ms)
{
	showing->frame_ms = MAX(showing->frame_ms + ms, now_ms());
	if (!ms || (showing->end_ms && showing->frame_ms >= showing->end_ms))
		return false;
	return sleep_until(&showing->layer, showing->frame_ms, POLLIN);
}

void showing_exit(const struct showing *showing)
{
	if (showing->is_notice)
		sleep_until(&showing->layer, showing->end_ms, 0);
	exit(showing->is_hidden ? EXIT_FAILURE : EXIT_SUCCESS);
}
