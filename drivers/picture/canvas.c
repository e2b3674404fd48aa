// SPDX-License-Identifier: GPL-2.0-only
/* The client's picture: which of its pixels have changed, and where on the glass they go. */

#include <linux/compiler.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "picture/canvas.h"
#include "picture/convert.h"
#include "picture/diffuse.h"
#include "picture/pixel.h"

/* Takes pixels without converting them, and returns whether they differ. */
static bool tp_remember(u32 *known, const u32 *xrgb, unsigned int count)
{
	if (tp_count_equal(known, xrgb, count) == count)
		return false;
	memcpy(known, xrgb, count * sizeof(u32));

	return true;
}

static void tp_canvas_singly(struct tp_canvas *canvas, unsigned int x, unsigned int y, u32 *known,
			     const u32 *xrgb, unsigned int count)
{
	if (tp_remember(known, xrgb, count)) {
		tp_convert_run(canvas, x, y, known, count);
		canvas->changed = true;
	}
}

static noinline void tp_canvas_change(struct tp_canvas *canvas, unsigned int x, unsigned int y,
				      u32 *known, const u32 *xrgb, unsigned int count)
{
	unsigned int head, tail;

	/* A shift moves one row and one column off the glass. */
	x += canvas->tone.shift.x;
	y += canvas->tone.shift.y;
	if (y >= canvas->height) {
		canvas->changed |= tp_remember(known, xrgb, count);
		return;
	}
	/* A pixel's error reaches those that follow it, so that waits until all are drawn. */
	if (canvas->tone.dither == TP_DITHER_DIFFUSION) {
		canvas->diffusion.due[y] |= tp_remember(known, xrgb, count);
		canvas->changed |= canvas->diffusion.due[y];
		return;
	}
	if (x == UINT_MAX) {
		canvas->changed |= tp_remember(known++, xrgb++, 1);
		x++;
		count--;
	} else if (x + count > canvas->width) {
		count--;
		canvas->changed |= tp_remember(known + count, xrgb + count, 1);
	}

	head = min(tp_convert_to_quad(canvas, x), count);
	tail = count - (count - head) % TP_QUAD;
	if (head)
		tp_canvas_singly(canvas, x, y, known, xrgb, head);
	tp_convert_changes(canvas, x + head, y, known + head, xrgb + head, (tail - head) / TP_QUAD);
	if (tail < count)
		tp_canvas_singly(canvas, x + tail, y, known + tail, xrgb + tail, count - tail);
}

/* Takes so many @rows of @count pixels, which lie @pitch apart. Only what differs is converted. */
void tp_canvas_draw(struct tp_canvas *canvas, unsigned int x, unsigned int y, const u32 *xrgb,
		    unsigned int count, unsigned int rows, unsigned int pitch)
{
	unsigned int width = canvas->width, end = y + rows, equal;
	u32 *known = canvas->pixels + y * width + x;

	for (; y < end; y++, known += width, xrgb += pitch) {
		equal = tp_count_equal(known, xrgb, count);
		if (equal < count)
			tp_canvas_change(canvas, x + equal, y, known + equal, xrgb + equal,
					 count - equal);
	}
}

/* Makes the picture black. */
void tp_canvas_clear(struct tp_canvas *canvas)
{
	memset(canvas->pixels, 0, canvas->width * canvas->height * sizeof(u32));
	canvas->stale = true;
	canvas->changed = true;
}

static const u32 *tp_canvas_shifted_row(struct tp_canvas *canvas, unsigned int y)
{
	const struct tp_point *shift = &canvas->tone.shift;
	unsigned int from = y - shift->y, kept = canvas->width - !!shift->x;

	memset(canvas->shifted, 0, ALIGN(canvas->width, TP_QUAD) * sizeof(u32));
	if (from < canvas->height)
		memcpy(canvas->shifted + (shift->x > 0),
		       canvas->pixels + from * canvas->width + (shift->x < 0), kept * sizeof(u32));

	return canvas->shifted;
}

/* Converts each row that is due, from where its errors start to where they end or ended before. */
static void tp_canvas_diffuse(struct tp_canvas *canvas)
{
	unsigned int y, white = BIT(canvas->layout.format.bits) - 1;
	struct tp_diffusion *diffusion = &canvas->diffusion;
	bool reached = false;

	memset(diffusion->errors, 0, sizeof(diffusion->errors));
	for (y = 0; y < canvas->height; y++) {
		if (!reached && !diffusion->due[y])
			continue;
		while (!reached && y && diffusion->spills[y - 1])
			y--;

		reached = diffusion->spills[y];
		diffusion->spills[y] = tp_diffuse_row(diffusion, tp_canvas_shifted_row(canvas, y),
						      canvas->width, white);
		reached |= diffusion->spills[y];
		diffusion->due[y] = false;
		tp_convert_levels(canvas, y, (const u8 *)diffusion->levels);
	}
}

/* Brings &tp_canvas.packed up to date, in this @tone. Mostly it is so already. */
void tp_canvas_render(struct tp_canvas *canvas, const struct tp_tone *tone)
{
	bool whole = canvas->stale || memcmp(&canvas->tone, tone, sizeof(*tone));
	unsigned int y;

	canvas->tone = *tone;
	canvas->stale = false;

	if (tone->dither == TP_DITHER_DIFFUSION) {
		if (whole)
			memset(canvas->diffusion.due, true, sizeof(canvas->diffusion.due));
		tp_canvas_diffuse(canvas);
	} else if (whole) {
		tp_convert_set_bias(canvas);
		for (y = 0; y < canvas->height; y++)
			tp_convert_run(canvas, 0, y, tp_canvas_shifted_row(canvas, y),
				       canvas->width);
	}
}

/* Works out the geometry. The owner then allocates the buffers and clears the canvas. */
void tp_canvas_init(struct tp_canvas *canvas, const struct tp_layout *layout,
		    const struct tp_orientation *orientation)
{
	unsigned int rotation = orientation->rotation;
	bool reverse_x = orientation->flip_x != (rotation == 90 || rotation == 180);
	bool reverse_y = orientation->flip_y != (rotation == 180 || rotation == 270);
	struct tp_point along_x = { .x = reverse_x ? -1 : 1 };
	struct tp_point along_y = { .y = reverse_y ? -1 : 1 };
	bool sideways = rotation % 180;

	canvas->layout = *layout;
	canvas->tone = (struct tp_tone){ .threshold = TP_THRESHOLD_NEAREST };
	memset(&canvas->diffusion, 0, sizeof(canvas->diffusion));
	canvas->width = sideways ? layout->height : layout->width;
	canvas->height = sideways ? layout->width : layout->height;
	canvas->origin.x = reverse_x ? layout->width - 1 : 0;
	canvas->origin.y = reverse_y ? layout->height - 1 : 0;
	canvas->right = sideways ? along_y : along_x;
	canvas->down = sideways ? along_x : along_y;
}
