/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TINYPANEL_CANVAS_TYPES_H
#define TINYPANEL_CANVAS_TYPES_H

#include "picture/layout.h"

struct tp_point {
	int x;
	int y;
};

enum tp_dither {
	TP_DITHER_NONE,
	TP_DITHER_ORDERED,
	TP_DITHER_DIFFUSION,
};

#define TP_THRESHOLD_NEAREST	128

/**
 * struct tp_tone - how the client's pixels become the panel's
 * @dither: an enum tp_dither
 * @threshold: without dithering, a pixel goes up to the next level from this many
 *	255ths of the way there
 * @invert: swap black and white
 * @shift: move the picture by up to a pixel each way, and leave the edge black
 */
struct tp_tone {
	u32 dither;
	u32 threshold;
	u32 invert;
	struct tp_point shift;
};

/**
 * struct tp_diffusion - the state of error diffusion, in rows as they are after any shift
 * @errors: what a row passes on to the next, from one pixel before its first
 * @levels: a byte for each pixel of the latest row
 * @due: the row has changed since it was converted
 * @spills: the row passes on errors, so that the next depends on it
 */
struct tp_diffusion {
	short errors[TP_MAX_WIDTH + 1];
	__le32 levels[TP_MAX_WIDTH / sizeof(__le32)];
	bool due[TP_MAX_WIDTH];
	bool spills[TP_MAX_WIDTH];
};

/**
 * struct tp_canvas - the client's picture, and the same in RAM format
 * @layout: the layout of @packed
 * @width: the width that the client sees
 * @height: the height that the client sees
 * @origin: where the client's first pixel lies on the glass
 * @right: the step on the glass for one pixel to the client's right
 * @down: the same for one pixel down
 * @tone: the tone that @packed is for
 * @stale: all of @packed is behind @pixels, until tp_canvas_render()
 * @changed: a pixel has changed since the owner cleared this
 * @bias: what the tone adds before rounding down, for each y % 8 and x % 8, and a quad on
 * @shifted: a row of @pixels, moved
 * @diffusion: used only with TP_DITHER_DIFFUSION
 * @pixels: @width x @height pixels of XRGB8888, allocated by the owner
 * @packed: tp_layout_size() zeroed bytes, allocated by the owner
 */
struct tp_canvas {
	struct tp_layout layout;
	unsigned int width;
	unsigned int height;
	struct tp_point origin;
	struct tp_point right;
	struct tp_point down;
	struct tp_tone tone;
	bool stale;
	bool changed;
	u8 bias[8][12];
	u32 shifted[TP_MAX_WIDTH];
	struct tp_diffusion diffusion;
	u32 *pixels;
	u8 *packed;
};

#endif
