/* SPDX-License-Identifier: GPL-2.0-only */
/* These write a canvas's RAM format, for places in the client's picture after any shift. */
#ifndef TINYPANEL_CONVERT_H
#define TINYPANEL_CONVERT_H

#include "picture/canvas-types.h"

void tp_convert_set_bias(struct tp_canvas *canvas);
void tp_convert_run(const struct tp_canvas *canvas, unsigned int x, unsigned int y,
		    const u32 *xrgb, unsigned int count);
void tp_convert_levels(const struct tp_canvas *canvas, unsigned int y, const u8 *levels);

/* The quads must start where tp_convert_to_quad() is 0. */
unsigned int tp_convert_to_quad(const struct tp_canvas *canvas, unsigned int x);
void tp_convert_changes(struct tp_canvas *canvas, unsigned int x, unsigned int y, void *known,
			const void *new, unsigned int quads);

#endif
