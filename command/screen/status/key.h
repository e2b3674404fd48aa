/* SPDX-License-Identifier: GPL-2.0-only */
/* The keys and knobs of input devices. Other programs get them too. */
#ifndef SCREEN_STATUS_KEY_H
#define SCREEN_STATUS_KEY_H

#include "screen/util.h"

/* A panel's own keys and its knob are two devices. */
#define KEY_DEVICES	2

struct keys {
	int files[KEY_DEVICES];	/* to be polled, or -1 */
	bool searched;		/* to the end, while /dev/input had this time: */
	time_t modified;
};

bool key_open(struct keys *keys, const char *path_or_name);
bool key_read(struct keys *keys, int *steps);
void key_close(struct keys *keys);

#endif
