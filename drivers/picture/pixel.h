/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels, singly and in fours. */
#ifndef TINYPANEL_PIXEL_H
#define TINYPANEL_PIXEL_H

#include <linux/limits.h>
#include <linux/types.h>

/* BT.601 weights that add up to 256, so that a grey keeps its value. */
static inline unsigned int tp_luminance(u32 xrgb)
{
	u8 red = xrgb >> 16, green = xrgb >> 8, blue = xrgb;

	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

static inline u32 tp_widen_grey(u8 grey)
{
	return grey * 0x010101;
}

/* Repeating each channel's high bits makes full scale stay full scale. */
static inline u32 tp_widen_rgb565(u32 pixel)
{
	u32 red_blue = (pixel & 0xf800) << 8 | (pixel & 0x001f) << 3, green = (pixel & 0x07e0) << 5;

	return red_blue | (red_blue >> 5 & 0x070007) | green | (green >> 6 & 0x000300);
}

#define TP_QUAD		4

/* Also as the processor's own words. ARM's memcmp() would go byte by byte. */
union tp_quad {
	u32 pixels[TP_QUAD];
	unsigned long words[TP_QUAD * sizeof(u32) / sizeof(long)];
} __packed __aligned(4);

static __always_inline bool tp_quads_equal(const union tp_quad *a, const union tp_quad *b)
{
	/* Words that are read first are compared without a branch between them. */
	unsigned long a0 = a->words[0], a1 = a->words[1], b0 = b->words[0], b1 = b->words[1];

	if (a0 != b0 || a1 != b1)
		return false;

	return sizeof(long) > sizeof(u32) ||
	       (a->pixels[2] == b->pixels[2] && a->pixels[3] == b->pixels[3]);
}

/* A byte for each pixel, the first lowest */
static __always_inline u32 tp_quad_luminances(const union tp_quad *quad)
{
	unsigned long unlike = 0;
	unsigned int i;

	for (i = 0; i < sizeof(*quad) / sizeof(long); i++)
		unlike |= quad->words[i] ^ quad->words[i] >> 8;

	/* Of greys, whichever channel is in the right place will do. */
	if (!(unlike & ULONG_MAX / U32_MAX * 0xffff))
		return (quad->pixels[0] & 0xff) | (quad->pixels[1] & 0xff00) |
		       (quad->pixels[2] & 0xff0000) | quad->pixels[3] << 24;

	return tp_luminance(quad->pixels[0]) | tp_luminance(quad->pixels[1]) << 8 |
	       tp_luminance(quad->pixels[2]) << 16 | tp_luminance(quad->pixels[3]) << 24;
}

/* Black and white, in which each bit is like the next, need no rounding. */
static __always_inline bool tp_greys_are_stark(u32 greys)
{
	return !((greys ^ greys >> 1) & 0x7f7f7f7f);
}

/* Of pixels or any other words: @count if all are equal, or else some that are, at the start */
static inline unsigned int tp_count_equal(const u32 *one, const u32 *other, unsigned int count)
{
	const union tp_quad *a = (const void *)one, *b = (const void *)other;
	unsigned int i = count - count % (4 * TP_QUAD);
	const union tp_quad *end = (const void *)(one + i);

	for (; a < end; a += 4, b += 4)
		if (!tp_quads_equal(a, b) || !tp_quads_equal(a + 1, b + 1) ||
		    !tp_quads_equal(a + 2, b + 2) || !tp_quads_equal(a + 3, b + 3))
			return (const u32 *)a - one;

	while (i < count && one[i] == other[i])
		i++;

	return i;
}

#endif
