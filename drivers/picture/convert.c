// SPDX-License-Identifier: GPL-2.0-only
/* Pixel conversion: rotate, take luminance, quantise, and pack in RAM format. */

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/kernel.h>
#include <linux/swab.h>

#include "picture/convert.h"
#include "picture/pixel.h"
#include "picture/scatter.h"

#define EVEN_BYTES	0x00ff00ff

/**
 * struct tp_line - where a row of the client's picture lies in RAM format
 * @bytes: the byte that holds bit 0
 * @pitch: the distance between the bytes that hold bits 0 and 8
 * @bit: where the first pixel is
 * @step: bits from one pixel to the next
 * @reverse: turns a bit's place in its byte into a shift
 * @white: the highest level, which is also a pixel's mask
 * @invert: turns a level into what the RAM stores
 * @bias: what to add before rounding down, in 256ths of a level, for each x % 8
 * @scattered: the canvas, if its format needs tp_scatter()
 * @first: the first pixel's place on the glass
 */
struct tp_line {
	u8 *bytes;
	unsigned int pitch;
	unsigned int bit;
	int step;
	unsigned int reverse;
	unsigned int white;
	unsigned int invert;
	const u8 *bias;
	const struct tp_canvas *scattered;
	struct tp_point first;
};

/*
 * Bayer's 8x8 matrix: the bits of x ^ y and of y, interleaved and reversed. A bias
 * below 255 never moves an exact level.
 */
static u8 tp_ordered_bias(unsigned int x, unsigned int y)
{
	unsigned int bit, rank = 0;

	for (bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);

	return 4 * rank + 1;
}

/*
 * A level is (grey * white + bias) / 255, and white divides 255. With the bias raised to the next
 * multiple of white, dividing by 256 gives the same.
 */
void tp_convert_set_bias(struct tp_canvas *canvas)
{
	unsigned int x, y, bias, white = BIT(canvas->layout.format.bits) - 1;

	for (y = 0; y < ARRAY_SIZE(canvas->bias); y++) {
		for (x = 0; x < ARRAY_SIZE(canvas->bias[y]); x++) {
			bias = canvas->tone.dither ? tp_ordered_bias(x, y) :
						     255 - canvas->tone.threshold;
			canvas->bias[y][x] = (bias / white + 1) * white;
		}
	}
}

static __always_inline struct tp_line tp_canvas_line(const struct tp_canvas *canvas,
						     unsigned int y)
{
	const struct tp_layout *layout = &canvas->layout;
	unsigned int glass_x = canvas->origin.x + y * canvas->down.x;
	unsigned int glass_y = canvas->origin.y + y * canvas->down.y;
	int bits = layout->format.bits;
	struct tp_line line = { .bytes = canvas->packed, .pitch = 1, .white = BIT(bits) - 1 };

	line.invert = layout->format.set_is_dark != !!canvas->tone.invert ? line.white : 0;
	line.bias = canvas->bias[y % 8];

	if (tp_layout_scatters(layout)) {
		line.scattered = canvas;
		line.first = (struct tp_point){ glass_x, glass_y };
	} else if (!tp_layout_is_paged(layout)) {
		line.bit = glass_y * layout->stride * 8 + (layout->margin + glass_x) * bits;
		line.step = canvas->right.y * layout->stride * 8 + canvas->right.x * bits;
		line.reverse = 8 - bits;
	} else if (canvas->right.x) {
		line.bit = (glass_y / 8 * layout->stride + glass_x) * 8 + glass_y % 8;
		line.step = canvas->right.x * 8;
	} else {
		line.bytes += glass_x;
		line.pitch = layout->stride;
		line.bit = glass_y;
		line.step = canvas->right.y;
	}

	return line;
}

static inline void tp_line_store(const struct tp_line *line, unsigned int x, unsigned int value)
{
	unsigned int bit = line->bit + x * line->step;
	unsigned int shift = (bit % 8) ^ line->reverse;
	u8 *byte = line->bytes + bit / 8 * line->pitch;

	*byte = (*byte & ~(line->white << shift)) | value << shift;
}

/* The @value is a level as the RAM stores it. */
static inline void tp_line_put(const struct tp_line *line, unsigned int x, unsigned int value)
{
	const struct tp_canvas *canvas = line->scattered;

	if (canvas)
		tp_scatter(&canvas->layout, canvas->packed, line->first.x + x * canvas->right.x,
			   line->first.y + x * canvas->right.y, value);
	else
		tp_line_store(line, x, value);
}

static inline unsigned int tp_line_level(const struct tp_line *line, unsigned int x, u32 xrgb)
{
	return (tp_luminance(xrgb) * line->white + line->bias[x % 8]) >> 8;
}

/* Four bytes at any address. The kernel's header for that has two names. */
struct tp_bytes {
	__le32 word;
} __packed;

static __always_inline u32 tp_bytes_get(const u8 *bytes)
{
	return le32_to_cpu(((const struct tp_bytes *)bytes)->word);
}

/* As tp_line_level(), for the even bytes of @greys and @bias at once. They become the odd ones. */
static __always_inline u32 tp_pair_levels(u32 greys, u32 bias, unsigned int white)
{
	return ((greys & EVEN_BYTES) * white + (bias & EVEN_BYTES)) & ~EVEN_BYTES;
}

/* A byte for each pixel, the first lowest, as the RAM stores it */
static __always_inline u32 tp_quad_levels(const struct tp_line *line, unsigned int x,
					  const union tp_quad *quad)
{
	u32 greys = tp_quad_luminances(quad), levels, bias;

	if (tp_greys_are_stark(greys)) {
		levels = greys & TP_EACH_BYTE(line->white);
	} else {
		bias = tp_bytes_get(line->bias + x % 8);
		levels = tp_pair_levels(greys, bias, line->white) >> 8 |
			 tp_pair_levels(greys >> 8, bias >> 8, line->white);
	}

	return levels ^ TP_EACH_BYTE(line->invert);
}

/* Along a page, a quad is one bit of each of four bytes. */
static __always_inline void tp_page_store(const struct tp_line *line, unsigned int x, u32 levels)
{
	u8 *start = line->bytes + line->bit / 8;
	unsigned int shift = line->bit % 8;
	struct tp_bytes *bytes = (void *)(start + x);

	if (line->step < 0) {
		bytes = (void *)(start - x - (TP_QUAD - 1));
		levels = swab32(levels);
	}
	bytes->word = cpu_to_le32((le32_to_cpu(bytes->word) & ~(TP_EACH_BYTE(1) << shift)) |
				    levels << shift);
}

/* Along a line it is two bytes, one or a half, with the leftmost pixel highest. */
static __always_inline void tp_along_store(const struct tp_line *line, unsigned int x, u32 levels)
{
	unsigned int bit = line->bit + x * line->step;
	u8 *byte;

	if (line->step < 0) {
		levels = swab32(levels);
		bit += (TP_QUAD - 1) * line->step;
	}
	byte = line->bytes + bit / 8;

	/* Multiplying gathers the four in the highest byte. */
	if (line->white == 15) {
		levels = levels << 4 | levels >> 8;
		byte[0] = levels;
		byte[1] = levels >> 16;
	} else if (line->white == 3) {
		*byte = levels * 0x40100401 >> 24;
	} else {
		*byte = (*byte & 0x0f << bit % 8) | levels * 0x08040201 >> 24 << (4 - bit % 8);
	}
}

/* Across them, its pixels are in different bytes, or may be. */
static __always_inline void tp_across_store(const struct tp_line *line, unsigned int x, u32 levels)
{
	tp_line_store(line, x, levels & 0xff);
	tp_line_store(line, x + 1, levels >> 8 & 0xff);
	tp_line_store(line, x + 2, levels >> 16 & 0xff);
	tp_line_store(line, x + 3, levels >> 24);
}

static void tp_scattered_store(const struct tp_line *line, unsigned int x, u32 levels)
{
	unsigned int end = x + TP_QUAD;

	for (; x < end; x++, levels >>= 8)
		tp_line_put(line, x, levels & 0xff);
}

/* Converts those of so many @quads that differ from @known. The first goes to @x, @y. */
static __always_inline void tp_quads_update(struct tp_canvas *canvas, unsigned int x,
					    unsigned int y, union tp_quad *known,
					    const union tp_quad *new, unsigned int quads,
					    typeof(tp_page_store) *store)
{
	const struct tp_line line = tp_canvas_line(canvas, y);
	const union tp_quad *end = new + quads;

	for (; new < end; new++, known++) {
		unsigned int at;

		if (tp_quads_equal(known, new))
			continue;

		/* The client may be drawing meanwhile, so only the copy is converted. */
		*known = *new;
		barrier();
		canvas->changed = true;
		at = x + (quads - (end - new)) * TP_QUAD;
		store(&line, at, tp_quad_levels(&line, at, known));
	}
}

/* Each way of storing gets a loop of its own. */
void tp_convert_changes(struct tp_canvas *canvas, unsigned int x, unsigned int y, void *known,
			const void *new, unsigned int quads)
{
	if (tp_layout_scatters(&canvas->layout))
		tp_quads_update(canvas, x, y, known, new, quads, tp_scattered_store);
	else if (!canvas->right.x)
		tp_quads_update(canvas, x, y, known, new, quads, tp_across_store);
	else if (tp_layout_is_paged(&canvas->layout))
		tp_quads_update(canvas, x, y, known, new, quads, tp_page_store);
	else
		tp_quads_update(canvas, x, y, known, new, quads, tp_along_store);
}

void tp_convert_run(const struct tp_canvas *canvas, unsigned int x, unsigned int y,
		    const u32 *xrgb, unsigned int count)
{
	const struct tp_line line = tp_canvas_line(canvas, y);

	for (; count--; x++)
		tp_line_put(&line, x, tp_line_level(&line, x, *xrgb++) ^ line.invert);
}

/* Stores a whole row, of which @levels has a byte for each pixel. */
void tp_convert_levels(const struct tp_canvas *canvas, unsigned int y, const u8 *levels)
{
	const struct tp_line line = tp_canvas_line(canvas, y);
	unsigned int x, width = canvas->width, head = min(tp_convert_to_quad(canvas, 0), width);
	bool paged = tp_layout_is_paged(&canvas->layout);

	for (x = 0; x < head; x++)
		tp_line_put(&line, x, levels[x] ^ line.invert);

	for (; !line.scattered && canvas->right.x && x + TP_QUAD <= width; x += TP_QUAD) {
		u32 quad = tp_bytes_get(levels + x) ^ TP_EACH_BYTE(line.invert);

		if (paged)
			tp_page_store(&line, x, quad);
		else
			tp_along_store(&line, x, quad);
	}

	for (; x < width; x++)
		tp_line_put(&line, x, levels[x] ^ line.invert);
}

/* The pixels from @x to where tp_along_store() can start */
unsigned int tp_convert_to_quad(const struct tp_canvas *canvas, unsigned int x)
{
	unsigned int first = canvas->layout.margin + canvas->origin.x;

	if (canvas->layout.format.packing != TP_PACK_LINES || !canvas->right.x)
		return 0;

	return (canvas->right.x > 0 ? -(first + x) : first - x + 1) % TP_QUAD;
}
