// SPDX-License-Identifier: GPL-2.0-only
#include <grp.h>
#include <pwd.h>
#include <unistd.h>

#include "command.h"
#include "system/setup/setup.h"

#define MAX_GROUPS	256

static struct {
	bool yes, no_test, add, remove, dry_run;
} options;

static const char *choose_from_list(void)
{
	static const struct { const char *name, *line; } boards[] = {
#define BOARD(name, line, ...) { name, line },
#include "system/boards.h"
	};
	const char *names[ARRAY_SIZE(boards)];

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		names[i] = boards[i].name;
	return boards[ask_choice("Which display do you have?", names, ARRAY_SIZE(names))].line;
}

/* Returns the index of the line to replace, or the number of lines if this is a new display. */
static size_t choose_place(const struct block *block, const char *line)
{
	const char *choices[MAX_DISPLAYS + 1];

	for (size_t i = 0; i < block->count; i++) {
		if (line && !strcmp(line, block->lines[i]))
			return i;
		choices[i] = format("Change the display %s", block->lines[i]);
	}
	if (options.add || !block->count)
		return block->count;
	if (options.yes && block->count == 1)
		return 0;
	if (options.yes)
		errx(EXIT_USAGE, "there are several displays. Use --add, or first --remove.");

	choices[block->count] = "Add another display";
	return ask_choice("What do you want to do?", choices, block->count + 1);
}

/* Returns the user who ran sudo, if that user is not in the video group and wants to be. */
static const char *ask_about_video_group(void)
{
	const struct passwd *user = getpwnam(getenv("SUDO_USER") ?: "");
	const struct group *video = getgrnam("video");
	gid_t groups[MAX_GROUPS], wanted;
	int count = MAX_GROUPS;

	if (!user || !user->pw_uid || !video)
		return NULL;

	wanted = video->gr_gid;
	getgrouplist(user->pw_name, user->pw_gid, groups, &count);
	for (int i = 0; i < MIN(count, MAX_GROUPS); i++)
		if (groups[i] == wanted)
			return NULL;
	return ask_yes(format("Add %s to the video group, to use the display without sudo?",
			      user->pw_name)) ? user->pw_name : NULL;
}

/* All questions come before the first change, so that Ctrl-C at any of them changes nothing. */
static void finish(const struct block *block)
{
	bool changes = block_show_change(block);
	const char *user;

	if (options.dry_run) {
		puts("This was a dry run, so nothing was changed.");
		exit(EXIT_SUCCESS);
	}
	if (changes && !ask_yes("Make this change?"))
		errx(EXIT_FAILURE, "nothing was changed");

	user = options.remove ? NULL : ask_about_video_group();
	if (changes)
		block_save(block);
	runtime_keep();
	if (user && run_program((const char *[]){ "usermod", "-a", "-G", "video", user, NULL }))
		printf("%s is now in the video group. Log out and in again to use that.\n", user);
	else if (user)
		warnx("that failed; try: sudo adduser %s video", user);
}

/* Returns true if config.txt would still declare a display. */
static bool name_other_displays(const struct block *block)
{
	struct config config = config_from_text(block->path, block_file(block, NULL));
	bool found = false;

	for (const struct line *line = config.lines; line; line = line->next) {
		if (line_kind(line) == KINDS)
			continue;
		printf("%s declares a display, but it is not setup's line. Delete it by hand.\n",
		       line_location(line));
		found = true;
	}
	return found;
}

static void remove_displays(struct block *block)
{
	struct block old = *block;
	bool needs_reboot = false;

	block->count = 0;
	finish(block);
	for (size_t i = old.count; i--;)
		needs_reboot |= !runtime_displace(old.lines[i]);
	runtime_keep();
	if (needs_reboot)
		puts("A display that was loaded at boot stays until you reboot.");
	if (name_other_displays(block) && !old.count)
		errx(EXIT_FAILURE, "no display was removed");
}

/* Unloads the line that is being replaced. Returns false if it may be holding its pins still. */
static bool make_room(const char *old)
{
	struct panel panels[MAX_PANELS];
	size_t count;

	if (!options.dry_run && runtime_displace(old))
		return true;
	for (count = find_panels(panels); count--;)
		if (panels[count].kind == kind_named(old))
			return false;
	return true;
}

static void confirm_wiring(const char *line, const char *addresses)
{
	putchar('\n');
	wiring_print(line);
	if (addresses)
		printf("\nThe driver will write to I2C address %s.\n", addresses);
	putchar('\n');
	if (!options.dry_run && !ask_yes("Is your display connected like that?"))
		errx(EXIT_FAILURE, "nothing was changed. Switch the Pi off before you move wires.");
}

/* Returns false if the display can start only at the next boot. */
static bool start_display(struct block *block, const char **line)
{
	const struct panel *panel;

	if (!runtime_load(*line)) {
		puts("This system cannot load the overlay now, so setup cannot test the display.");
		return false;
	}

	panel = runtime_panel();
	if (!panel)
		errx(EXIT_FAILURE, "the display's driver did not start, so nothing was changed");
	if (!options.no_test) {
		*line = tune_display(*line, panel);
		validate_line(block, *line, false);
	}
	return true;
}

static void set_up_display(struct block *block, const char *given)
{
	size_t place = choose_place(block, given);
	const char **line = &block->lines[place], *detected;
	bool has_room, started = false;
	struct verdict verdict;

	if (place == MAX_DISPLAYS)
		errx(EXIT_FAILURE, "setup can manage only %d displays", MAX_DISPLAYS);

	has_room = place == block->count || make_room(*line);
	block->count += place == block->count;
	detected = given ? NULL : detect_display(!options.dry_run);
	*line = given ?: detected ?: choose_from_list();
	verdict = validate_line(block, *line, has_room);
	if (!detected)
		confirm_wiring(*line, verdict.addresses);

	if (!options.dry_run && has_room && !verdict.is_running)
		started = start_display(block, line);
	else if (!options.dry_run)
		puts("The display is running already, so setup cannot test other settings now.\n"
		     "For that, run 'sudo lcdctl setup --remove', reboot, and run setup again.");

	finish(block);
	puts(started ? "The display is ready. Try: lcdctl text Hello" :
		       "Reboot, and then try: lcdctl text Hello");
}

static void run_setup(char **args)
{
	const char *model = read_attribute(RUNNING_TREE, "model");
	const char *given = args[0] ? line_from_user(args[0]) : NULL;
	struct block block;

	if (options.remove && (args[0] || options.add))
		errx(EXIT_USAGE, "--remove takes no line, and does not go with --add");
	if (geteuid() && !options.dry_run)
		errx(EXIT_FAILURE, "setup needs root: run it with sudo");

	ask_begin(options.yes);
	runtime_begin();
	block = block_read(config_open(!options.dry_run));
	if (model)
		printf("This is a %s.\n", model);

	if (options.remove)
		remove_displays(&block);
	else
		set_up_display(&block, given);
}

const struct command setup_command = {
	.name = "setup",
	.run = run_setup,
	.arguments = "[LINE]",
	.max_args = 1,
	.summary = "Find a display, test it, and add it to config.txt.",
	.examples = {
		"sudo lcdctl setup", "sudo lcdctl setup --yes --no-test st7066u-i2c,addr=0x3f",
	},
	.options = (const struct command_option[]){
		OPT_FLAG(0, "yes", options.yes, "answer yes to each yes-or-no question"),
		OPT_FLAG(0, "no-test", options.no_test, "do not show the test pattern"),
		OPT_FLAG(0, "add", options.add, "add a display, and keep the others"),
		OPT_FLAG(0, "remove", options.remove, "remove all that setup has added"),
		OPT_FLAG(0, "dry-run", options.dry_run, "only show what would change"),
		{ }
	},
};
