// SPDX-License-Identifier: GPL-2.0-only
/* Conversion, against a reference that goes the other way: from the glass back to the client. */

#include <math.h>

#include "picture/canvas.h"
#include "picture/pixel.h"
#include "unit.h"

struct sample {
	struct tp_orientation orientation;
	struct tp_tone tone;
	struct tp_canvas canvas;
	u32 *picture;
	unsigned int white;
};

static void sample_create(struct sample *sample, enum tp_dither dither)
{
	struct tp_canvas *canvas = &sample->canvas;
	struct tp_layout layout;

	random_layout(&layout);
	sample->orientation.rotation = 90 * random_in(0, 3);
	sample->orientation.flip_x = random_in(0, 1);
	sample->orientation.flip_y = random_in(0, 1);
	sample->tone = (struct tp_tone){ .dither = dither };
	sample->tone.threshold = random_in(0, 1) ? TP_THRESHOLD_NEAREST : random_in(1, 255);
	sample->tone.invert = random_in(0, 1);
	sample->white = BIT(layout.format.bits) - 1;
	sample->picture = calloc(layout.width * layout.height, sizeof(u32));

	tp_canvas_init(canvas, &layout, &sample->orientation);
	canvas->pixels = malloc(layout.width * layout.height * sizeof(u32));
	canvas->packed = calloc(1, tp_layout_size(&layout));
	tp_canvas_clear(canvas);
	tp_canvas_render(canvas, &sample->tone);
}

static void sample_free(struct sample *sample)
{
	free(sample->picture);
	free(sample->canvas.pixels);
	free(sample->canvas.packed);
}

static void sample_draw(struct sample *sample, u32 (*colour)(const struct sample *sample))
{
	struct tp_canvas *canvas = &sample->canvas;
	unsigned int left = random_in(0, canvas->width - 1), top = random_in(0, canvas->height - 1);
	unsigned int count = random_in(1, canvas->width - left);
	unsigned int bottom = random_in(top, canvas->height - 1), x, y;
	unsigned int rarity = random_in(0, 1) * random_in(0, 40);

	/* The edges are where a shift cuts. */
	if (!random_in(0, 2)) {
		left = 0;
		top = 0;
		count = canvas->width;
		bottom = canvas->height - 1;
	}

	for (y = top; y <= bottom; y++) {
		u32 *run = sample->picture + y * canvas->width + left;

		for (x = 0; x < count; x++)
			run[x] = random_in(0, rarity) ? run[x] : colour(sample);
	}
	tp_canvas_draw(canvas, left, top, sample->picture + top * canvas->width + left, count,
		       bottom - top + 1, canvas->width);
	tp_canvas_render(canvas, &sample->tone);
}

/* The client's pixel that belongs at a place on the glass. */
static u32 sample_pixel(const struct sample *sample, unsigned int x, unsigned int y)
{
	unsigned int width = sample->canvas.layout.width, height = sample->canvas.layout.height;

	if (sample->orientation.flip_x)
		x = width - 1 - x;
	if (sample->orientation.flip_y)
		y = height - 1 - y;

	switch (sample->orientation.rotation) {
	case 90:
		return sample->picture[(width - 1 - x) * height + y];
	case 180:
		return sample->picture[(height - 1 - y) * width + width - 1 - x];
	case 270:
		return sample->picture[x * height + height - 1 - y];
	default:
		return sample->picture[y * width + x];
	}
}

/* The level on the glass, with any inversion undone. */
static unsigned int sample_level(const struct sample *sample, unsigned int x, unsigned int y)
{
	const struct tp_layout *layout = &sample->canvas.layout;
	const u8 *packed = sample->canvas.packed;
	unsigned int per_byte = 8 / layout->format.bits, stored;

	x += layout->margin;
	if (layout->format.packing == TP_PACK_THIRDS) {
		stored = packed[y * layout->stride + x / 3] << 1 >> (6 - 3 * (x % 3)) & 7;
		/* The third bit is set for black alone, and the last pixel has none. */
		check((stored & 1) == (stored >> 1 == 3 && x % 3 != 2));
		stored >>= 1;
	} else if (layout->format.packing == TP_PACK_WORDS) {
		packed += y * layout->stride + x / 4 * 2;
		stored = (packed[0] << 8 | packed[1]) >> x % 4 * 4;
	} else if (layout->format.packing == TP_PACK_STACKS) {
		stored = packed[y / 4 * layout->stride + x] >> (3 - y % 4) * 2;
	} else if (layout->format.packing == TP_PACK_PAGES) {
		packed += y / 8 * layout->stride + x * layout->format.bits;
		stored = packed[0] >> y % 8 & 1;
		if (layout->format.bits == 2)
			stored = stored << 1 | (packed[1] >> y % 8 & 1);
	} else {
		stored = packed[y * layout->stride + x / per_byte] >>
			 (per_byte - 1 - x % per_byte) * layout->format.bits;
	}
	stored &= sample->white;

	return layout->format.set_is_dark != sample->tone.invert ? sample->white - stored : stored;
}

static void sample_check_threshold(const struct sample *sample)
{
	unsigned int x, y;

	for (y = 0; y < sample->canvas.layout.height; y++) {
		for (x = 0; x < sample->canvas.layout.width; x++) {
			u32 rgb = sample_pixel(sample, x, y);
			double luma = round((77.0 * (rgb >> 16 & 255) + 150.0 * (rgb >> 8 & 255) +
					     29.0 * (rgb & 255)) / 256);
			unsigned int scaled = luma * sample->white;

			check(sample_level(sample, x, y) ==
			      scaled / 255 + (scaled % 255 >= sample->tone.threshold));
		}
	}
}

static u32 any_colour(const struct sample *sample)
{
	return random_in(0, U32_MAX);
}

static u32 panel_grey_or_any(const struct sample *sample)
{
	return random_in(0, 1) ? random_in(0, sample->white) * (255 / sample->white) * 0x010101 :
				 any_colour(sample);
}

/* As text is, but with any alpha, and now and then one bit off. */
static u32 mostly_stark(const struct sample *sample)
{
	u32 colour = random_in(0, 255) << 24 | (random_in(0, 3) ? 0 : 0xffffff);

	return random_in(0, 15) ? colour : colour ^ BIT(random_in(0, 23));
}

static u32 any_grey(const struct sample *sample)
{
	return random_in(0, 15) ? random_in(0, 255) * 0x010101 : mostly_stark(sample);
}

void canvas_matches_reference(void)
{
	struct sample sample;
	unsigned int i;

	sample_create(&sample, TP_DITHER_NONE);
	for (i = 0; i < 3; i++) {
		sample_check_threshold(&sample);
		sample_draw(&sample, i == 2 ? mostly_stark : i ? any_grey : any_colour);
	}
	sample_check_threshold(&sample);
	sample_free(&sample);
}

void canvas_keeps_panel_greys(void)
{
	struct sample sample;
	unsigned int x, y;

	sample_create(&sample, random_in(TP_DITHER_NONE, TP_DITHER_DIFFUSION));
	sample_draw(&sample, panel_grey_or_any);
	for (y = 0; y < sample.canvas.layout.height; y++) {
		for (x = 0; x < sample.canvas.layout.width; x++) {
			u32 rgb = sample_pixel(&sample, x, y), step = 255 / sample.white;

			if (rgb == (rgb & 255) / step * step * 0x010101)
				check(sample_level(&sample, x, y) * step == (rgb & 255));
		}
	}
	sample_free(&sample);
}

void canvas_in_pieces_equals_canvas_at_once(void)
{
	struct sample sample;
	unsigned int i;
	size_t size;
	u8 *pieces;

	sample_create(&sample, random_in(TP_DITHER_NONE, TP_DITHER_DIFFUSION));
	sample.tone.shift = (struct tp_point){ random_in(0, 2) - 1, random_in(0, 2) - 1 };
	for (i = 0; i < 4; i++)
		sample_draw(&sample, i == 3 ? any_grey : i % 2 ? mostly_stark : panel_grey_or_any);
	check(!memcmp(sample.picture, sample.canvas.pixels,
		      sample.canvas.width * sample.canvas.height * sizeof(u32)));

	size = tp_layout_size(&sample.canvas.layout);
	pieces = memcpy(malloc(size), sample.canvas.packed, size);
	sample.canvas.stale = true;
	tp_canvas_render(&sample.canvas, &sample.tone);
	check(!memcmp(pieces, sample.canvas.packed, size));
	free(pieces);
	sample_free(&sample);
}

/* Most rows then pass on no error, and the next drawing changes which do. */
static u32 rarely_grey(const struct sample *sample)
{
	return random_in(0, 2 * sample->canvas.width) ? 0xffffff * random_in(0, 1) :
							any_colour(sample);
}

/* The textbook's loop, over a whole picture of errors. */
static void sample_check_diffusion(const struct sample *sample)
{
	const struct tp_canvas *canvas = &sample->canvas;
	int width = canvas->width, pitch = width + 2, x, y;
	int *errors = calloc(pitch * (canvas->height + 1), sizeof(int));

	for (y = 0; y < (int)canvas->height; y++) {
		for (x = 0; x < width; x++) {
			int value = tp_luminance(sample->picture[y * width + x]) * sample->white;
			int *here = errors + y * pitch + x + 1;
			int error = value % 255 ? value % 255 + *here : 0, up = error >= 128;
			int glass_x = canvas->origin.x + x * canvas->right.x + y * canvas->down.x;
			int glass_y = canvas->origin.y + x * canvas->right.y + y * canvas->down.y;

			check((int)sample_level(sample, glass_x, glass_y) == value / 255 + up);
			error -= 255 * up;
			here[1] += error - error * 3 / 16 - error * 5 / 16 - error / 16;
			here[pitch - 1] += error * 3 / 16;
			here[pitch] += error * 5 / 16;
			here[pitch + 1] += error / 16;
		}
	}
	free(errors);
}

void diffusion_matches_reference(void)
{
	struct sample sample;
	unsigned int i;

	sample_create(&sample, TP_DITHER_DIFFUSION);
	for (i = 0; i < 6; i++) {
		sample_draw(&sample, random_in(0, 4) ? rarely_grey : any_grey);
		sample_check_diffusion(&sample);
	}
	sample_free(&sample);
}

void dithering_keeps_mean_grey(void)
{
	unsigned int grey = random_in(0, 255), width, height, x, y;
	struct sample sample;
	double sum = 0;

	sample_create(&sample, random_in(TP_DITHER_ORDERED, TP_DITHER_DIFFUSION));
	for (x = 0; x < sample.canvas.width; x++)
		sample.picture[x] = grey * 0x010101;
	tp_canvas_draw(&sample.canvas, 0, 0, sample.picture, sample.canvas.width,
		       sample.canvas.height, 0);
	tp_canvas_render(&sample.canvas, &sample.tone);

	width = sample.canvas.layout.width;
	height = sample.canvas.layout.height;
	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++)
			sum += sample_level(&sample, x, y);

	/* Within a 64th of a level, and what the edges lose. */
	check(fabs(sum / (width * height) - grey * sample.white / 255.0) <=
	      1.0 / 64 + 0.7 / width + 0.7 / height);
	sample_free(&sample);
}
