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

/* Returns NULL to go back. */
static const char *choose_from_list(void)
{
	static const struct { const char *name, *line; } boards[] = {
#define BOARD(shop_name, its_line, ...) { .name = shop_name, .line = its_line },
#include "system/boards.h"
	};
	const char *names[ARRAY_SIZE(boards)];
	int choice;

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		names[i] = boards[i].name;
	choice = ask_choice("Which display do you have?", names, ARRAY_SIZE(names));
	return choice == CHOICE_BACK ? NULL : boards[choice].line;
}

/* Returns the index of the line to replace, the number of lines to add one, or CHOICE_BACK. */
static int choose_place(const struct block *block, const char *line)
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

/* Returns the user who ran sudo, if that user is not in the video group. */
static const char *user_outside_video_group(void)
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
	return user->pw_name;
}

/*
 * All questions come before the first change, so that Ctrl-C at any of them changes nothing.
 * Returns false to go back.
 */
static bool finish(const struct block *block)
{
	const char *user = options.remove ? NULL : user_outside_video_group();
	bool changes = block_show_change(block);
	enum reply saves, joins = REPLY_NO;

	if (options.dry_run) {
		puts("This was a dry run, so nothing was changed.");
		exit(EXIT_SUCCESS);
	}
	saves = changes ? ask_yes_no("Make this change?") : REPLY_YES;
	if (saves == REPLY_NO)
		errx(EXIT_FAILURE, "nothing was changed");
	if (saves == REPLY_YES && user)
		joins = ask_yes_no(format("Add %s to the video group, %s", user,
					  "to use the display without sudo?"));
	if (saves == REPLY_BACK || joins == REPLY_BACK)
		return false;

	if (changes)
		block_save(block);
	runtime_keep();
	if (joins == REPLY_NO)
		return true;
	if (run_program((const char *[]){ "usermod", "-a", "-G", "video", user, NULL }))
		printf("%s is now in the video group. Log out and in again to use that.\n", user);
	else
		warnx("that failed; try: sudo adduser %s video", user);
	return true;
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
	if (!finish(block))
		errx(EXIT_FAILURE, "nothing was changed");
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

/* Returns false to go back. */
static bool confirm_wiring(const char *line, const char *addresses)
{
	enum reply reply;

	putchar('\n');
	wiring_print(line);
	if (addresses)
		printf("\nThe driver will write to I2C address %s.\n", addresses);
	putchar('\n');
	reply = options.dry_run ? REPLY_YES : ask_yes_no("Is your display connected like that?");
	if (reply == REPLY_NO)
		errx(EXIT_FAILURE, "nothing was changed. Switch the Pi off before you move wires.");
	return reply == REPLY_YES;
}

/* Returns false to go back to the first question. */
static bool test_and_save(struct block *block, const char **line, const struct panel *panel)
{
	for (;;) {
		*line = tune_display(*line, panel);
		if (!*line)
			return false;
		validate_line(block, *line, false);
		if (finish(block))
			return true;
		panel = runtime_panel();
		if (!panel)
			return false;
	}
}

/* Returns false to go back to the first question. */
static bool set_up_display(struct block block, const char *given)
{
	int place = choose_place(&block, given);
	const struct panel *panel = NULL;
	const char **line, *detected;
	struct verdict verdict;
	bool has_room;

	if (place == CHOICE_BACK)
		return false;
	if (place == MAX_DISPLAYS)
		errx(EXIT_FAILURE, "setup can manage only %d displays", MAX_DISPLAYS);

	line = &block.lines[place];
	has_room = place == block.count || make_room(*line);
	block.count += place == block.count;
	detected = given ? "" : detect_display(!options.dry_run);
	if (!detected)
		return false;
	*line = *detected ? detected : given ?: choose_from_list();
	if (!*line)
		return false;
	verdict = validate_line(&block, *line, has_room);
	if (!*detected && !confirm_wiring(*line, verdict.addresses))
		return false;

	if (!options.dry_run && has_room && !verdict.is_running)
		panel = start_display(*line, &verdict, !options.yes);
	else if (!options.dry_run)
		puts("The display is running already, so setup cannot test other settings now.\n"
		     "For that, run 'sudo lcdctl setup --remove', reboot, and run setup again.");

	/* The search cannot tell a backpack's size, and with no test nothing else would ask. */
	if (!panel && after(detected, "st7066u"))
		*line = ask_size(*line);
	if (!*line)
		return false;
	if (panel && !options.no_test ? !test_and_save(&block, line, panel) : !finish(&block))
		return false;

	puts(panel ? "The display is ready. Try: lcdctl text Hello" :
		     "Reboot, and then try: lcdctl text Hello");
	puts("To show the Pi's status on it, run: sudo systemctl enable --now lcdctl-status");
	return true;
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
	atexit(runtime_undo);
	block = block_read(config_open(!options.dry_run));
	if (model)
		printf("This is a %s.\n", model);

	if (options.remove)
		return remove_displays(&block);
	while (!set_up_display(block, given)) {
		runtime_undo();
		puts("\nGoing back to the first question.\n");
	}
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
