// SPDX-License-Identifier: GPL-2.0-only
/*
 * SSD1322 and SSD1363: four bits a pixel, four pixels a column address, and parameters with D/C
 * high. Pages are those of the SSD1322's datasheet, revision 1.2. None was found for the SSD1363,
 * which has only the commands that u8g2 and luma.oled send it.
 */
#include <string.h>

#include "panel.h"

#define COLUMN_BYTES	2

static int columns(const struct panel *p)
{
	return p->chip->segs / 4;
}

static void set_columns(struct panel *p, const u8 *arg)
{
	window_set(p, &p->reg.column, arg[1] & 0x7f, arg[2] & 0x7f, columns(p));
}

static void begin_write(struct panel *p, const u8 *arg)
{
	p->reg.writing = true;
	p->reg.second_byte = false;
	if (reads_as(p, WRITE_REWINDS))
		window_rewind(p);
}

static void remap(struct panel *p, u8 mode, bool dual)
{
	struct scan *scan = &p->reg.scan;

	p->reg.vertical = mode & 1;
	scan->seg_reverse = mode >> 1 & 1;
	scan->nibble_swap = mode >> 2 & 1;
	scan->com_reverse = mode >> 4 & 1;
	scan->com_layout = (mode & BIT(5) ? COM_INTERLEAVED : 0) | (dual ? COM_DUAL : 0);
}

static void set_remap(struct panel *p, const u8 *arg)
{
	bool dual = arg[2] & BIT(4);

	if (dual && (arg[1] & BIT(5)))
		bad_parameter(p, "dual COM mode with the odd/even split");
	if ((arg[2] & 0x2f) != 0x01)
		bad_parameter(p, "a fixed bit is wrong");
	remap(p, arg[1], dual);
}

/* A4 and A6 have each other's meaning on the SSD1327. */
static void set_display_mode(struct panel *p, const u8 *arg)
{
	p->reg.scan.all_off = arg[0] == 0xa4;
	p->reg.scan.all_on = arg[0] == 0xa5;
	p->reg.scan.inverse = arg[0] == 0xa7;
}

static void set_partial(struct panel *p, const u8 *arg)
{
	struct scan *scan = &p->reg.scan;

	scan->partial = arg[0] == 0xa8;
	scan->partial_first = scan->partial ? arg[1] & 0x7f : 0;
	scan->partial_last = scan->partial ? arg[2] & 0x7f : 0;
	if (scan->partial_first > scan->partial_last)
		bad_parameter(p, "the rows are backwards");
}

static void set_grey_table(struct panel *p, const u8 *arg)
{
	u8 pulse[GREYS] = { 0 };

	for (int i = 1; i < GREYS; i++)
		pulse[i] = arg[i];
	if (pulse[GREYS - 1] > 180)
		bad_parameter(p, "a pulse of over 180 clocks");
	else if (greys_rise(p, pulse, 2))
		memcpy(p->reg.staged_greys, pulse, GREYS);
}

/* B8 must be followed by 00: p35. */
static void enable_grey_table(struct panel *p, const u8 *arg)
{
	if (p->reg.staged_greys[GREYS - 1])
		greys_load(p, p->reg.staged_greys);
}

static void set_phases(struct panel *p, const u8 *arg)
{
	if ((arg[1] & 0xf) < 2 || arg[1] >> 4 < 3)
		bad_parameter(p, "a phase is too short");
	else
		cmd_phases(p, arg);
}

static void set_clock(struct panel *p, const u8 *arg)
{
	if ((arg[1] & 0xf) > 10)
		bad_parameter(p, "no such divider");
	else
		cmd_clock(p, arg);
}

static void set_enhancement_a(struct panel *p, const u8 *arg)
{
	if (arg[2] != 0xfd && arg[2] != 0xb5)
		bad_parameter(p, "no such low grey setting");
}

/* p36 calls 82 reserved, though p47 still recommends it. A2 is the reset value. */
static void set_enhancement_b(struct panel *p, const u8 *arg)
{
	if (arg[1] != 0xa2 || arg[2] != 0x20)
		bad_parameter(p, "only A2 20 is documented");
}

/* p23, p33, p34 */
static int row_clocks(const struct panel *p)
{
	const struct frame *frame = &p->reg.frame;
	int phases = 2 * (frame->phases & 0xf) + 1 + (frame->phases >> 4);

	return (phases + 10 + frame->drive) << (frame->clock & 0xf);
}

/* p41 */
static void check_dual_com(struct panel *p)
{
	if ((p->reg.scan.com_layout & COM_DUAL) && p->reg.scan.lines > 64)
		fail(p, ERR_COMMAND, "dual COM mode with more than 64 lines");
}

static void write_ram(struct panel *p, u8 byte)
{
	struct registers *reg = &p->reg;
	int address = reg->row.at * columns(p) + reg->column.at;

	if (!reg->writing) {
		fail(p, ERR_PROTOCOL, "data without 5C");
		return;
	}
	ram_store(p, address * COLUMN_BYTES + reg->second_byte, byte);
	if (reg->second_byte)
		window_advance(p);
	reg->second_byte = !reg->second_byte;
}

/* What glass for dual COM mode shows without it is not known; here, nothing. */
static int row_at(const struct panel *p, int y)
{
	const struct scan *scan = &p->reg.scan;
	int row = oled_row_at(p, y);

	if ((scan->com_layout ^ p->glass->com_layout) & COM_DUAL)
		return -1;
	return outside_partial(p, row) ? -1 : row;
}

/* With the nibble remap, a column's four pixels are in the order in which they are sent. */
static int bit_at(const struct panel *p, int row, int seg)
{
	const struct scan *scan = &p->reg.scan;
	int pixel = scan->seg_reverse ? p->chip->segs - 1 - seg : seg;

	if (!scan->nibble_swap)
		pixel ^= 3;
	return (row * p->chip->segs + (pixel ^ 1)) * 4;
}

static void open_window(struct panel *p)
{
	p->reg.column.last = columns(p) - 1;
	p->reg.row.last = p->chip->coms - 1;
}

static void reset(struct panel *p)
{
	open_window(p);
	cmd_default_greys(p, p->parser.arg);
}

static void scramble(struct panel *p)
{
	u8 mode[] = { 0xa4 + random_below(4) };
	u8 partial[] = { 0xa8 + random_below(2), random_below(32), 32 + random_below(96) };
	bool dual = random_below(2);

	set_display_mode(p, mode);
	set_partial(p, partial);
	remap(p, random_below(256), dual);
	greys_scramble(p);
	oled_scramble_scan(p);
}

static const struct family family = { reset, scramble, write_ram, row_at, bit_at };

/* p32-36 */
static const struct command commands[] = {
	{ 0x00, 0x00, 0, enable_grey_table },
	{ 0x15, 0x15, 2, set_columns },
	{ 0x5c, 0x5c, 0, begin_write },
	{ 0x75, 0x75, 2, cmd_rows },
	{ 0xa0, 0xa0, 2, set_remap, 0xc8 },
	{ 0xa1, 0xa1, 1, cmd_start_line },
	{ 0xa2, 0xa2, 1, cmd_offset },
	{ 0xa4, 0xa7, 0, set_display_mode },
	{ 0xa8, 0xa8, 2, set_partial, 0x80, .second_mask = 0x80 },
	{ 0xa9, 0xa9, 0, set_partial },
	{ 0xab, 0xab, 1, .fixed_mask = 0xfe },	/* VDD regulator */
	{ 0xae, 0xaf, 0, cmd_display },
	{ 0xb1, 0xb1, 1, set_phases },
	{ 0xb3, 0xb3, 1, set_clock },
	{ 0xb4, 0xb4, 2, set_enhancement_a, 0xfd, 0xa0 },
	{ 0xb5, 0xb6, 1 },			/* GPIO, second pre-charge period */
	{ 0xb8, 0xb8, GREYS - 1, set_grey_table },
	{ 0xb9, 0xb9, 0, cmd_default_greys },
	{ 0xbb, 0xbb, 1 },			/* pre-charge voltage */
	{ 0xbe, 0xbe, 1, .fixed_mask = 0x08 },	/* VCOMH */
	{ 0xc1, 0xc1, 1, cmd_contrast },
	{ 0xc7, 0xc7, 1 },			/* master current */
	{ 0xca, 0xca, 1, cmd_multiplex },
	{ 0xd1, 0xd1, 2, set_enhancement_b },
	{ 0xfd, 0xfd, 1, cmd_lock, 0xfb, 0x12 },
	{ }
};

/* p30 */
static const struct power_rules power = {
	.vdd_to_reset = 1 * MS,
	.vdd_to_traffic = 300 * MS,
	.reset_pulse = 100 * US,
	.vcc_off_to_vdd_off = 100 * MS,
};

/* p51-54. I2C is the SSD1363's, at u8g2's clock. */
static const struct bus_timing timing = {
	.i2c_hz = 400000, .spi_hz = 10000000, .spi_dc_setup = 15, .spi_dc_hold = 15,
	.i8080 = { 300, 60, 60, .address_setup = 10, .data_setup = 40, .data_hold = 7,
		   .cs_hold = 20 },
	.m6800 = { 300, 60, 60, .address_setup = 10, .data_setup = 40, .data_hold = 7 },
};

/* p23, p50. The oscillator's step is a guess: the SSD1329's. */
static const struct frame_timing frame = {
	1940, 4, 0x50, 0x74, 112, row_clocks, .check = check_dual_com
};

/* 15 and 75 set the pointer (p37, p38); p37 does not say whether 5C does. */
const struct chip ssd1322 = {
	"ssd1322", &family, { commands }, &timing, &power, .buses = BUSES_SPI | BUSES_PARALLEL,
	.segs = 480, .coms = 128, .levels = GREYS, READINGS(0, WRITE_REWINDS),
	.when_lit = ssd1322_when_lit, .frame = &frame, .reset_contrast = 0x7f,
	.oled = true, .params_are_data = true,
};

static void ssd1363_set_window(struct panel *p, const u8 *arg)
{
	if (arg[0] == 0x15)
		window_set(p, &p->reg.column, arg[1], arg[2], columns(p));
	else
		window_set(p, &p->reg.row, arg[1], arg[2], p->chip->coms);
}

/* u8g2 lists the bits, and they include no nibble remap. */
static void ssd1363_set_remap(struct panel *p, const u8 *arg)
{
	remap(p, arg[1] & ~BIT(2), arg[2] & BIT(4));
}

/* A1, A2 and CA. u8g2 gives the multiplex ratio's range. */
static void ssd1363_set_line(struct panel *p, const u8 *arg)
{
	if (arg[1] >= p->chip->coms || (arg[0] == 0xca && arg[1] < 3))
		bad_parameter(p, "no such line");
	else if (arg[0] == 0xa1)
		cmd_start_line(p, arg);
	else if (arg[0] == 0xa2)
		cmd_offset(p, arg);
	else
		p->reg.scan.lines = arg[1] + 1;
}

static void ssd1363_set_enhancement(struct panel *p, const u8 *arg)
{
	if (arg[1] != 0x32 || arg[2] != 0x0c)
		bad_parameter(p, "only 32 0C is known");
}

static const struct family ssd1363_family = { open_window, scramble, write_ram, row_at, bit_at };

static const struct command ssd1363_commands[] = {
	{ 0x15, 0x15, 2, ssd1363_set_window },
	{ 0x5c, 0x5c, 0, begin_write },
	{ 0x75, 0x75, 2, ssd1363_set_window },
	{ 0xa0, 0xa0, 2, ssd1363_set_remap, 0xcc, .second_mask = 0xef },
	{ 0xa1, 0xa2, 1, ssd1363_set_line },
	{ 0xa6, 0xa6, 0, set_display_mode },
	{ 0xa9, 0xa9, 0, set_partial },
	{ 0xad, 0xad, 1, NULL, 0xef, 0x80 },	/* reference current */
	{ 0xae, 0xaf, 0, cmd_display },
	{ 0xb1, 0xb1, 1, cmd_phases },
	{ 0xb3, 0xb3, 1, set_clock },
	{ 0xb4, 0xb4, 2, ssd1363_set_enhancement },
	{ 0xb6, 0xb6, 1 },			/* second pre-charge period */
	{ 0xb9, 0xb9, 0, cmd_linear_greys },
	{ 0xba, 0xba, 1, NULL, 0xff, 0x03 },	/* the pre-charge voltage has a capacitor */
	{ 0xbb, 0xbb, 1 },			/* pre-charge voltage */
	{ 0xbe, 0xbe, 1 },			/* VCOMH */
	{ 0xc1, 0xc1, 1, cmd_contrast },
	{ 0xca, 0xca, 1, ssd1363_set_line },
	{ 0xfd, 0xfd, 1, cmd_lock, 0xfb, 0x12 },
	{ }
};

/* The buses are those of EastRising's ER-OLED027-3 (its p8), with the SSD1322's times. */
const struct chip ssd1363 = {
	"ssd1363", &ssd1363_family, { ssd1363_commands }, &timing, &power, read_undefined,
	BUSES_ALL & ~BIT(BUS_SPI3), .segs = 320, .coms = 160, .levels = GREYS,
	READINGS(0, WRITE_REWINDS), .when_lit = ssd1363_when_lit, .reset_contrast = 0x7f,
	.oled = true, .params_are_data = true,
};
