/* SPDX-License-Identifier: GPL-2.0-only */
/* Small things that every part uses. */
#ifndef SCREEN_UTIL_H
#define SCREEN_UTIL_H

#include <err.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <time.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	((int)(sizeof(array) / sizeof((array)[0])))

#define die(...)		errx(EXIT_FAILURE, __VA_ARGS__)

static inline void *zeroed(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		die("out of memory");

	return memory;
}

/* The caller frees the path. */
static inline char *joined(const char *directory, const char *name)
{
	char *path;

	if (asprintf(&path, "%s/%s", directory, name) < 0)
		die("out of memory");

	return path;
}

static inline void close_file(int *file)
{
	if (*file >= 0)
		close(*file);
	*file = -1;
}

static inline int64_t now_ms(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec * 1000LL + time.tv_nsec / 1000000;
}

/* Unlike localtime_r(), this follows a change of the system's zone. */
static inline struct tm local_time(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);

	return *localtime(&now.tv_sec);
}

/* Returns a file that they make readable. */
static inline int catch_ending_signals(void)
{
	sigset_t ends;
	int file;

	sigemptyset(&ends);
	sigaddset(&ends, SIGHUP);
	sigaddset(&ends, SIGINT);
	sigaddset(&ends, SIGTERM);
	file = signalfd(-1, &ends, 0);
	if (file < 0 || sigprocmask(SIG_BLOCK, &ends, NULL))
		err(EXIT_FAILURE, "cannot catch signals");

	return file;
}

#endif
