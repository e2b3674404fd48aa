// SPDX-License-Identifier: GPL-2.0-only
/*
 * Floyd and Steinberg's error diffusion, in 255ths of a level. A pixel that is exactly a level
 * keeps it and swallows the error, so that text beside a photograph stays clean.
 */

#include <linux/compiler.h>
#include <linux/string.h>

#include "picture/diffuse.h"
#include "picture/pixel.h"

/**
 * struct tp_carry - what a pixel leaves to the next in its row
 * @right: the error for that pixel
 * @below_right: the error for the one below that
 * @any: not 0 if any pixel so far was between two levels
 */
struct tp_carry {
	int right;
	int below_right;
	int any;
};

/* @errors[1] comes from the row above and goes to the row below. Returns the level. */
static __always_inline u32 tp_diffuse_pixel(struct tp_carry *carry, short *errors, u8 grey,
					    unsigned int white)
{
	unsigned int value = grey * white;
	int error = value % 255;
	bool up;

	if (!error) {
		errors[1] = carry->below_right;
		carry->right = 0;
		carry->below_right = 0;
		return value / 255;
	}

	carry->any = error;
	error += carry->right + errors[1];
	up = error >= TP_THRESHOLD_NEAREST;
	error -= up ? 255 : 0;

	errors[0] += error * 3 / 16;
	errors[1] = error * 5 / 16 + carry->below_right;
	carry->below_right = error / 16;
	carry->right = error - error * 3 / 16 - error * 5 / 16 - carry->below_right;

	return value / 255 + up;
}

/* @xrgb is black after @count, to the end of a quad. Returns whether errors may be left. */
bool tp_diffuse_row(struct tp_diffusion *diffusion, const u32 *xrgb, unsigned int count,
		    unsigned int white)
{
	const union tp_quad *quad = (const void *)xrgb;
	short *errors = diffusion->errors;
	__le32 *out = diffusion->levels;
	struct tp_carry carry = { };
	unsigned int x;

	for (x = 0; x < count; x += TP_QUAD, errors += TP_QUAD) {
		u32 greys = tp_quad_luminances(quad++), levels;

		if (tp_greys_are_stark(greys)) {
			memset(errors + 1, 0, TP_QUAD * sizeof(*errors));
			tp_diffuse_pixel(&carry, errors, 0, white);
			levels = greys & TP_EACH_BYTE(white);
		} else {
			levels = tp_diffuse_pixel(&carry, errors, greys, white);
			levels |= tp_diffuse_pixel(&carry, errors + 1, greys >> 8, white) << 8;
			levels |= tp_diffuse_pixel(&carry, errors + 2, greys >> 16, white) << 16;
			levels |= tp_diffuse_pixel(&carry, errors + 3, greys >> 24, white) << 24;
		}
		*out++ = cpu_to_le32(levels);
	}
	diffusion->errors[0] = 0;

	return carry.any;
}
