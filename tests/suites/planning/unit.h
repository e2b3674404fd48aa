/* SPDX-License-Identifier: GPL-2.0-only */
/* What the unit tests share: seeded random cases and checks. */
#ifndef UNIT_H
#define UNIT_H

#include "picture/layout.h"
#include "plan/address.h"

#define check(condition) unit_check(condition, #condition, __FILE__, __LINE__)

void unit_check(bool holds, const char *condition, const char *file, int line);

/* From @low to @high, inclusive. */
unsigned int random_in(unsigned int low, unsigned int high);
void random_layout(struct tp_layout *layout);
void copy_rect(const struct tp_layout *layout, const struct tp_rect *rect, u8 *to, const u8 *from);

/* Each checks one random case. */
void canvas_matches_reference(void);
void canvas_keeps_panel_greys(void);
void diffusion_matches_reference(void);
void canvas_in_pieces_equals_canvas_at_once(void);
void dithering_keeps_mean_grey(void);
void plan_reaches_wanted(void);
void plan_of_no_change_is_empty(void);
void plan_stays_near_one_change(void);
void plan_is_near_exhaustive_search(void);
void mirror_shows_every_picture(void);
void mirror_scrolls_for_the_new_lines(void);

#endif
