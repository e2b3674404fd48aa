/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel of the status service: what it shows, and when it is lit. */
#ifndef SCREEN_STATUS_SCREEN_H
#define SCREEN_STATUS_SCREEN_H

#include "screen/status/key.h"
#include "screen/status/layout.h"
#include "screen/status/wear.h"

struct screen {
	const char *root, *name, *file;	/* the last two may be NULL */
	bool open, told_of_panel, told_of_key;
	struct panel panel;
	struct wear wear;
	int watch;			/* to be polled, or -1 */
	struct keys keys;

	struct layout *layout;		/* the last good one */
	struct layout_source source;	/* the last that was tried */

	bool dark;
	uint32_t checksum;		/* of another program's picture */
	unsigned int turn;
	int64_t turn_ms;		/* when the next is due */
	int64_t woken_ms;		/* by a key or a message */
	int64_t news_ms;		/* by those, or by an address */
};

void screen_look(struct screen *screen, const struct facts *facts, bool new_address);
void screen_stop(struct screen *screen);

#endif
