// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <linux/input.h>

#include "screen/status/key.h"
#include "system/sysfs.h"

#define FLAGS	(O_RDONLY | O_NONBLOCK | O_NOCTTY)

/* Opening any other device could set things off. */
static bool is_input(const char *path)
{
	char real[PATH_MAX];

	return realpath(path, real) && strstr(real, "/dev/input/event");
}

/* rotary-encoder does not take its name from its label, as gpio-keys does. */
static bool is_called(const char *event, const char *name)
{
	char line[LINE_SIZE];

	return (read_line(event, "device/name", line) && !strcmp(line, name)) ||
	       (read_line(event, "device/device/of_node/label", line) && !strcmp(line, name));
}

static bool is_open(const int files[KEY_DEVICES], const char *path)
{
	struct stat wanted, had;

	for (int i = 0; i < KEY_DEVICES; i++)
		if (files[i] >= 0 && !fstat(files[i], &had) && !stat(path, &wanted) &&
		    had.st_ino == wanted.st_ino)
			return true;

	return false;
}

/* Returns whether it is open. */
static bool add_device(int files[KEY_DEVICES], const char *path)
{
	for (int i = 0; i < KEY_DEVICES; i++)
		if (files[i] < 0 && is_input(path) && !is_open(files, path))
			files[i] = open(path, FLAGS);

	return is_open(files, path);
}

/* A node may still come within the same second, and udev gives it its mode later. */
static void search(struct keys *keys, const char *name)
{
	char path[PATH_MAX];
	struct stat nodes;
	glob_t all;

	if (stat("/dev/input", &nodes) || (keys->searched && nodes.st_mtime == keys->modified))
		return;
	keys->modified = nodes.st_mtime;
	keys->searched = nodes.st_mtime < time(NULL);

	glob("/sys/class/input/event*", 0, NULL, &all);
	for (size_t i = 0; i < all.gl_pathc; i++)
		if (is_called(all.gl_pathv[i], name) &&
		    join_path("/dev/input", basename(all.gl_pathv[i]), path))
			keys->searched &= add_device(keys->files, path);
	globfree(&all);
}

/* Opens what is not yet open, and returns whether any is. */
bool key_open(struct keys *keys, const char *path_or_name)
{
	if (*path_or_name == '/')
		add_device(keys->files, path_or_name);
	else
		search(keys, path_or_name);

	return keys->files[0] >= 0 || keys->files[1] >= 0;
}

static int step_of(const struct input_event *event)
{
	if (event->type == EV_REL)
		return (event->value > 0) - (event->value < 0);
	if (event->type != EV_KEY || event->value != 1)
		return 0;

	return event->code == KEY_LEFT || event->code == KEY_UP ? -1 : 1;
}

/* A device that is gone is closed. */
static bool read_device(int *file, int *steps)
{
	struct input_event event;
	bool any = false;
	ssize_t len;

	while ((len = read(*file, &event, sizeof(event))) == sizeof(event)) {
		any |= step_of(&event);
		*steps += step_of(&event);
	}
	if (len >= 0 || errno != EAGAIN) {
		close(*file);
		*file = -1;
	}

	return any;
}

/* Returns whether there were any, and how many pages they turn. */
bool key_read(struct keys *keys, int *steps)
{
	bool any = false;

	*steps = 0;
	for (int i = 0; i < KEY_DEVICES; i++)
		if (keys->files[i] >= 0)
			any |= read_device(&keys->files[i], steps);

	return any;
}

void key_close(struct keys *keys)
{
	for (int i = 0; i < KEY_DEVICES; i++)
		close_file(&keys->files[i]);
	keys->searched = false;
}
