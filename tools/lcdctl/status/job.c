// SPDX-License-Identifier: GPL-2.0-only
#include <elf.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "formats/formats.h"
#include "status/job.h"

#define JOB_MS		5000
#define MAX_TEXT_BYTES	16384
/* The pipe is read only at the end. It holds the longest text, or the largest display's pixels. */
#define PIPE_BYTES	65536
/* With this status, the child's output says why the page could not be read. */
#define EXIT_EXPLAINED	125

/* A picture's first bytes do not tell: a text may well begin with "P1" or "BM". */
static bool is_picture(const char *path)
{
	return !fnmatch("*.@(png|jpg|jpeg|gif|bmp|xbm|pbm|pgm|ppm|pnm)", path,
			FNM_EXTMATCH | FNM_CASEFOLD);
}

/* Of an animation, only the first frame shows. Returns an error message, or NULL. */
static const char *send_picture(FILE *file, const struct field *screen, bool inverted)
{
	static struct animation anim;
	struct picture *frame = &anim.frames[0].picture;
	bool mono = screen->kind == MONO;
	const char *problem;

	if (screen->cells)
		return "A picture needs a graphic display";
	anim.width = screen->width;
	anim.height = screen->height;
	problem = read_animation(&anim, file);
	if (problem)
		return problem;

	frame_flatten(frame, outline_background(&anim.outline, inverted ? WHITE : BLACK, mono));
	if (mono)
		picture_to_mono(frame, true);
	if (inverted)
		picture_invert(frame);
	fwrite(frame->pixels, sizeof(*frame->pixels), frame->width * frame->height, stdout);
	return NULL;
}

/* The content decides what is a program, since every file on a FAT disk is executable. */
static const char *send_page(const char *path, const struct field *screen, bool inverted)
{
	FILE *file = fopen(path, "rbe");
	char bytes[MAX_TEXT_BYTES + 2] = "";
	size_t len;

	if (!file)
		return strerror(errno);
	if (is_picture(path))
		return send_picture(file, screen, inverted);

	len = fread(bytes, 1, MAX_TEXT_BYTES + 1, file);
	if (ferror(file))
		return strerror(errno);
	if (after(bytes, "#!") || after(bytes, ELFMAG)) {
		execl(path, path, NULL);
		return strerror(errno);
	}
	fwrite(bytes, 1, len, stdout);
	return NULL;
}

static void run_child(const char *path, const struct field *screen, bool inverted, int output)
{
	const char *problem;
	sigset_t none;

	setpgid(0, 0);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	dup2(output, STDOUT_FILENO);
	dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
	/* A child that hangs must not keep the layer or the buttons. */
	closefrom(STDERR_FILENO + 1);

	problem = send_page(path, screen, inverted);
	fputs(problem ?: "", stdout);
	fflush(stdout);
	_exit(problem ? EXIT_EXPLAINED : EXIT_SUCCESS);
}

struct job job_start(const char *path, const struct field *screen, bool inverted)
{
	struct job job = { .path = path, .due_ms = now_ms() + JOB_MS };
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		err(EXIT_FAILURE, "pipe");
	job.output = ends[0];
	fcntl(job.output, F_SETFL, O_NONBLOCK);
	fcntl(job.output, F_SETPIPE_SZ, PIPE_BYTES);
	job.pid = fork();
	if (job.pid < 0)
		err(EXIT_FAILURE, "fork");
	if (!job.pid)
		run_child(path, screen, inverted, ends[1]);
	/* Either process may get to this first. */
	setpgid(job.pid, job.pid);
	close(ends[1]);
	return job;
}

void job_stop(struct job *job)
{
	if (!job->pid)
		return;
	kill(-job->pid, SIGKILL);
	close(job->output);
	job->pid = 0;
}

/* Returns why the job failed, or NULL. The caller frees that. */
static char *failure(const struct job *job, bool ended, int status, const char *output, size_t len)
{
	if (len > MAX_TEXT_BYTES && !is_picture(job->path))
		return format("Too much text");
	if (!ended)
		return format("No answer in %d s", JOB_MS / 1000);
	if (WIFSIGNALED(status))
		return format("%s", strsignal(WTERMSIG(status)));
	if (WEXITSTATUS(status) == EXIT_EXPLAINED && len)
		return format("%.*s", (int)strcspn(output, "\n"), output);
	return status ? format("Exit status %d", WEXITSTATUS(status)) : NULL;
}

bool job_finish(struct job *job, const struct field *screen, struct card *card)
{
	char *output __autofree = NULL, *problem __autofree = NULL;
	int status = 0, each_status;
	bool ended = false;
	ssize_t len;
	pid_t pid;

	/* This also collects the jobs that were stopped earlier. */
	while ((pid = waitpid(-1, &each_status, WNOHANG)) > 0) {
		if (pid == job->pid) {
			ended = true;
			status = each_status;
		}
	}
	if (!job->pid || (!ended && ms_until(job->due_ms)))
		return false;

	output = allocate(PIPE_BYTES + 1, 1);
	len = read(job->output, output, PIPE_BYTES);
	len = MAX(len, 0);
	job_stop(job);

	problem = failure(job, ended, status, output, len);
	if (problem) {
		card->is_warning = true;
		card_add(card, basename(job->path), "Error");
		card_add(card, problem, "%s", "");
	} else if (is_picture(job->path)) {
		card->picture = picture_new(screen->width, screen->height, BLACK);
		memcpy(card->picture.pixels, output,
		       screen->width * screen->height * sizeof(*card->picture.pixels));
	} else {
		card_parse(card, output, len);
	}
	return true;
}
