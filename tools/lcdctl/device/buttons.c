// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/buttons.h"

#define LONG_BITS	(CHAR_BIT * sizeof(long))
#define KEY_LONGS	howmany(KEY_CNT, LONG_BITS)

/* A keyboard, a mouse or a gamepad has none of these drivers, and so is never opened. */
#define EVENT_DEVICES	"/sys/bus/platform/drivers/" \
	"{sitronix-lcd-keys,gpio-keys,gpio-keys-polled,rotary-encoder}/*/input/input*/event*"

static const struct {
	u16 code;
	enum press press;
} key_codes[] = {
	{ BTN_DPAD_UP, PRESS_UP }, { KEY_UP, PRESS_UP },
	{ BTN_DPAD_DOWN, PRESS_DOWN }, { KEY_DOWN, PRESS_DOWN },
	{ BTN_DPAD_LEFT, PRESS_LEFT }, { KEY_LEFT, PRESS_LEFT },
	{ BTN_DPAD_RIGHT, PRESS_RIGHT }, { KEY_RIGHT, PRESS_RIGHT },
	{ BTN_SELECT, PRESS_SELECT }, { KEY_ENTER, PRESS_SELECT }, { KEY_OK, PRESS_SELECT },
	{ BTN_BACK, PRESS_BACK }, { KEY_ESC, PRESS_BACK }, { KEY_BACK, PRESS_BACK },
};

static bool has_bit(const unsigned long *bits, unsigned int bit)
{
	return bits[bit / LONG_BITS] >> bit % LONG_BITS & 1;
}

/* Returns whether the device is of use. A grab takes all of its keys, even a power key. */
static bool examine(struct buttons *buttons)
{
	unsigned long events[1] = { }, keys[KEY_LONGS] = { };
	bool useful;

	ioctl(buttons->fd, EVIOCGBIT(0, sizeof(events)), events);
	ioctl(buttons->fd, EVIOCGBIT(EV_KEY, sizeof(keys)), keys);
	buttons->repeats = has_bit(events, EV_REP);
	useful = has_bit(events, EV_REL) || has_bit(events, EV_ABS);
	for (size_t i = 0; i < ARRAY_SIZE(key_codes); i++) {
		useful |= has_bit(keys, key_codes[i].code);
		buttons->types |= has_bit(keys, key_codes[i].code) && key_codes[i].code < BTN_MISC;
	}
	return useful && !has_bit(keys, KEY_POWER) && !has_bit(keys, KEY_POWER2) &&
	       !has_bit(keys, KEY_SLEEP) && !has_bit(keys, KEY_RESTART);
}

/* Each program locks the byte of the node whose offset is its rank. The lock ends with it. */
static bool open_buttons(struct buttons *entry, const char *node, long long rank)
{
	struct flock lock = { .l_type = F_RDLCK, .l_start = rank, .l_len = 1 };
	struct buttons buttons = { .fd = open(node, O_RDONLY | O_NONBLOCK | O_CLOEXEC) };

	if (buttons.fd < 0)
		return errno != EACCES;
	if (!examine(&buttons)) {
		close(buttons.fd);
		return true;
	}
	fcntl(buttons.fd, F_OFD_SETLK, &lock);
	buttons.node = format("%s", node);
	*entry = buttons;
	return true;
}

bool buttons_find(struct buttons list[MAX_BUTTONS], long long rank)
{
	glob_t found = { };
	bool allowed = true;

	glob(EVENT_DEVICES, GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *node __autofree = format("/dev/input/%s", basename(found.gl_pathv[i]));
		struct buttons *spare = NULL;
		bool known = false;

		for (struct buttons *each = list; each < list + MAX_BUTTONS; each++) {
			known |= each->node && !strcmp(each->node, node);
			if (!each->node)
				spare = each;
		}
		if (spare && !known)
			allowed &= open_buttons(spare, node, rank);
	}
	globfree(&found);
	return allowed;
}

/*
 * An absolute knob stops counting at each end of its range, and the kernel drops an event that
 * repeats the last value. So at an end, tell the kernel that the last value was one beyond it.
 */
static void set_position(struct buttons *buttons, int axis, int position)
{
	struct input_absinfo *knob = &buttons->knob, told;

	knob->value = MIN(MAX(position, knob->minimum), knob->maximum);
	told = *knob;
	told.value += (told.value == told.maximum) - (told.value == told.minimum);
	ioctl(buttons->fd, EVIOCSABS(axis), &told);
}

/* Returns 1 for a click clockwise, and -1 for one anticlockwise. */
static int turn_to(struct buttons *buttons, int axis, int position)
{
	const struct input_absinfo *knob = &buttons->knob;
	int moved = position - knob->value;

	set_position(buttons, axis, position);
	if (!moved)
		return position == knob->minimum ? -1 : 1;
	/* With "rollover", the count jumps from one end to the other. */
	return (moved > 0) == (abs(moved) <= (knob->maximum - knob->minimum) / 2) ? 1 : -1;
}

/* The knob may have moved, and a button may be down already. */
static void catch_up(struct buttons *buttons)
{
	unsigned long axes[howmany(ABS_CNT, LONG_BITS)] = { }, down[KEY_LONGS] = { };

	ioctl(buttons->fd, EVIOCGBIT(EV_ABS, sizeof(axes)), axes);
	for (int axis = 0; axis < ABS_CNT; axis++)
		if (has_bit(axes, axis) && !ioctl(buttons->fd, EVIOCGABS(axis), &buttons->knob))
			set_position(buttons, axis, buttons->knob.value);

	/* Left and Right may have ended the last menu, and must not end this one too. */
	ioctl(buttons->fd, EVIOCGKEY(sizeof(down)), down);
	for (size_t i = 0; i < ARRAY_SIZE(key_codes); i++)
		if (has_bit(down, key_codes[i].code) &&
		    (key_codes[i].press == PRESS_UP || key_codes[i].press == PRESS_DOWN))
			buttons->held = key_codes[i].press;
}

void buttons_share(struct buttons *buttons, long long rank, bool wanted)
{
	struct flock higher = { .l_type = F_WRLCK, .l_start = rank + 1 };

	if (!fcntl(buttons->fd, F_OFD_GETLK, &higher) && higher.l_type != F_UNLCK)
		wanted = false;
	if (wanted == buttons->is_ours || ioctl(buttons->fd, EVIOCGRAB, (unsigned long)wanted))
		return;

	buttons->is_ours = wanted;
	buttons->held = PRESS_NONE;
	if (wanted)
		catch_up(buttons);
}

static enum press key_event(struct buttons *buttons, const struct input_event *event)
{
	enum { RELEASED, PRESSED };

	for (size_t i = 0; i < ARRAY_SIZE(key_codes); i++) {
		if (key_codes[i].code != event->code)
			continue;
		if (event->value == RELEASED && buttons->held == key_codes[i].press)
			buttons->held = PRESS_NONE;
		if (event->value == PRESSED)
			return buttons->held = key_codes[i].press;
	}
	return PRESS_NONE;
}

static enum press knob_event(struct buttons *buttons, const struct input_event *event)
{
	int turn = event->value;

	if (event->type == EV_ABS)
		turn = turn_to(buttons, event->code, event->value);
	return turn > 0 ? PRESS_CLOCKWISE : PRESS_ANTICLOCKWISE;
}

enum press buttons_read(struct buttons *buttons)
{
	enum press press = PRESS_NONE;
	struct input_event event;

	while (!press && read(buttons->fd, &event, sizeof(event)) > 0) {
		if (buttons->is_ours && event.type == EV_KEY)
			press = key_event(buttons, &event);
		else if (buttons->is_ours && (event.type == EV_REL || event.type == EV_ABS))
			press = knob_event(buttons, &event);
	}
	if (!press && errno == ENODEV) {
		close(buttons->fd);
		free(buttons->node);
		*buttons = (struct buttons){ };
	}
	return press;
}
