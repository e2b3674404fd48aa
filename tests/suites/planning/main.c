// SPDX-License-Identifier: GPL-2.0-only
/* unit PROPERTY FIRST-SEED CASES: checks a property on random cases. */

#include <stdio.h>

#include "unit.h"

#define PROPERTY(function) { #function, function }

static const struct {
	const char *name;
	void (*run)(void);
} properties[] = {
	PROPERTY(canvas_matches_reference),
	PROPERTY(canvas_keeps_panel_greys),
	PROPERTY(diffusion_matches_reference),
	PROPERTY(canvas_in_pieces_equals_canvas_at_once),
	PROPERTY(dithering_keeps_mean_grey),
	PROPERTY(plan_reaches_wanted),
	PROPERTY(plan_of_no_change_is_empty),
	PROPERTY(plan_stays_near_one_change),
	PROPERTY(plan_is_near_exhaustive_search),
	PROPERTY(mirror_shows_every_picture),
	PROPERTY(mirror_scrolls_for_the_new_lines),
};

static unsigned long seed;

void unit_check(bool holds, const char *condition, const char *file, int line)
{
	if (holds)
		return;

	fprintf(stderr, "%s:%d: seed %lu: %s does not hold\n", file, line, seed, condition);
	exit(EXIT_FAILURE);
}

unsigned int random_in(unsigned int low, unsigned int high)
{
	return low + (u32)mrand48() % (high - low + 1ULL);
}

void random_layout(struct tp_layout *layout)
{
	static const struct {
		struct tp_ram_format format;
		unsigned int width, height;
	} rams[] = {
		{ { TP_PACK_PAGES, 1, 1, false }, 128, 128 },
		{ { TP_PACK_PAGES, 1, 1, true }, 132, 64 },
		{ { TP_PACK_PAGES, 2, 2, true }, 128, 128 },
		{ { TP_PACK_LINES, 1, 1, false }, 400, 240 },
		{ { TP_PACK_LINES, 1, 2, true }, 128, 64 },
		{ { TP_PACK_LINES, 2, 1, true }, 130, 128 },
		{ { TP_PACK_LINES, 4, 1, false }, 128, 128 },
		{ { TP_PACK_LINES, 4, 2, false }, 480, 128 },
		{ { TP_PACK_THIRDS, 2, 1, true }, 384, 160 },
		{ { TP_PACK_PAGES, 1, 1, true }, 240, 160 },
		{ { TP_PACK_WORDS, 4, 2, false }, 320, 160 },
		{ { TP_PACK_STACKS, 2, 1, true }, 256, 162 },
	};
	unsigned int ram = random_in(0, ARRAY_SIZE(rams) - 1);
	unsigned int width = random_in(0, 3) ? random_in(1, rams[ram].width) : rams[ram].width;
	unsigned int height = random_in(0, 3) ? random_in(1, rams[ram].height) : rams[ram].height;

	tp_layout_init(layout, &rams[ram].format, width, height,
		       random_in(0, rams[ram].width - width));
}

int main(int argc, char **argv)
{
	unsigned long cases;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(properties); i++) {
		if (argc != 4 || strcmp(argv[1], properties[i].name))
			continue;

		seed = strtoul(argv[2], NULL, 0);
		for (cases = strtoul(argv[3], NULL, 0); cases; cases--, seed++) {
			srand48(seed);
			properties[i].run();
		}
		return EXIT_SUCCESS;
	}

	fputs("usage: unit PROPERTY FIRST-SEED CASES\n", stderr);

	return EXIT_FAILURE;
}
