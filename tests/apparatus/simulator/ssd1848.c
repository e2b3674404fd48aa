// SPDX-License-Identifier: GPL-2.0-only
/* SSD1848: two bits a pixel, four pixels a byte with the first in D7:6. */
#include "panel.h"

#define COLUMNS		33
#define ROWS		130
#define GENERATORS	0x03

/* The waits in the datasheet's sample code. */
#define WAKE_TIME	(10 * MS)
#define REGULATOR_TIME	(150 * MS)

static bool generators_on(const struct panel *p)
{
	return (p->reg.power_control & GENERATORS) == GENERATORS;
}

static bool lcd_powered(const struct panel *p)
{
	return generators_on(p) && p->reg.awake && p->reg.oscillator;
}

/*
 * The gains are the datasheet's. It gives no formula and the glass no rating, so
 * this estimate, which assumes a 1.7 V reference, is reported but never checked.
 */
static int lcd_mv(const struct panel *p)
{
	static const int gain_percent[] = { 338, 441, 544, 647, 750, 852, 955, 1058 };

	return gain_percent[p->reg.ratio] * 17 * (147 + p->reg.contrast) / 210;
}

static void set_columns(struct panel *p, const u8 *arg)
{
	window_set(p, &p->reg.column, arg[1], arg[2], COLUMNS);
}

static void set_rows(struct panel *p, const u8 *arg)
{
	window_set(p, &p->reg.row, arg[1], arg[2], ROWS);
}

static void begin_write(struct panel *p, const u8 *arg)
{
	p->reg.writing = true;
	if (reads_as(p, WRITE_REWINDS))
		window_rewind(p);
}

static void set_power(struct panel *p, const u8 *arg)
{
	bool was_on = generators_on(p);

	p->reg.power_control = arg[1] & 0x1f;
	if (was_on || !generators_on(p))
		return;
	p->reg.regulator_ns = p->now;
	if (p->reg.awake)
		check_delay(p, ERR_POWER, "sleep out to regulator on", p->reg.awake_ns, WAKE_TIME);
}

static void set_sleep(struct panel *p, const u8 *arg)
{
	if (!p->reg.awake)
		p->reg.awake_ns = p->now;
	p->reg.awake = arg[0] == 0x94;
}

static void set_oscillator(struct panel *p, const u8 *arg)
{
	p->reg.oscillator = arg[0] == 0xd1;
}

static void set_display(struct panel *p, const u8 *arg)
{
	if (arg[0] == 0xaf && !p->reg.display_on) {
		if (lcd_powered(p))
			check_delay(p, ERR_POWER, "regulator on to display on", p->reg.regulator_ns,
				    REGULATOR_TIME);
		else
			fail(p, ERR_POWER, "display on before oscillator, sleep out and regulator");
	}
	cmd_display(p, arg);
}

static void set_contrast(struct panel *p, const u8 *arg)
{
	p->reg.contrast = arg[1] & 0x3f;
	p->reg.ratio = arg[2] & 7;
}

static void set_first_com(struct panel *p, const u8 *arg)
{
	if (arg[1] >= ROWS)
		bad_parameter(p, "no such COM line");
	else
		p->reg.scan.offset = arg[1];
}

static void set_com_layout(struct panel *p, const u8 *arg)
{
	p->reg.scan.com_layout = arg[1] & 3;
}

static void set_directions(struct panel *p, const u8 *arg)
{
	p->reg.scan.com_reverse = arg[1] & 1;
	p->reg.scan.seg_reverse = arg[1] >> 1 & 1;
	p->reg.vertical = arg[1] & BIT(2);
	if (arg[1] & BIT(3))
		bad_parameter(p, "the datasheet does not say what the inverse scan does");
	if ((arg[3] & 0x0f) == 0x0f)
		bad_parameter(p, "reserved FRC levels");
}

static void set_duty(struct panel *p, const u8 *arg)
{
	int blocks = (arg[2] & 0x3f) + 1;

	if (blocks < 4 || blocks > 33 || arg[3])
		bad_parameter(p, "no such duty");
	else
		p->reg.scan.lines = blocks == 33 ? ROWS : blocks * 4;
}

static void set_scroll_start(struct panel *p, const u8 *arg)
{
	if (arg[1])
		bad_parameter(p, "the scroll start may count rows or blocks");
	p->reg.scan.start_line = arg[1] % ROWS;
}

static void set_partial(struct panel *p, const u8 *arg)
{
	p->reg.scan.partial = arg[0] == 0xa8;
	if (p->reg.scan.partial) {
		p->reg.scan.partial_first = arg[1];
		p->reg.scan.partial_last = arg[2];
	}
}

static void set_grey_mode(struct panel *p, const u8 *arg)
{
	if (arg[2] != 0x0e || (arg[3] & ~BIT(6)) != 0x01)
		bad_parameter(p, "a fixed bit is wrong");
	else if (arg[3] & BIT(6))
		bad_parameter(p, "the datasheet has no RAM map for mono mode");
	greys_choose_mono(p, arg[3] & BIT(6));
}

static void set_bias(struct panel *p, const u8 *arg)
{
	if (arg[1] & BIT(7))
		fail(p, ERR_FORBIDDEN, "FB %02X locks the chip", arg[1]);
	else if (arg[1] > 9)
		bad_parameter(p, "no such bias");
	else
		p->reg.bias = 13 - arg[1];
}

static void set_bias_current(struct panel *p, const u8 *arg)
{
	if (arg[2] != 0x15 || arg[3] || (arg[4] & 0xe0) != 0x80)
		bad_parameter(p, "a fixed bit is wrong");
}

static void program_otp(struct panel *p, const u8 *arg)
{
	forbidden_opcode(p, "programs one-time memory");
}

static void write_ram(struct panel *p, u8 byte)
{
	if (!p->reg.writing) {
		fail(p, ERR_PROTOCOL, "data with no 5C before it");
		return;
	}
	ram_store(p, p->reg.row.at * COLUMNS + p->reg.column.at, byte);
	window_advance(p);
}

/* BB reverses the upper half of the COM pins with bit 0, and the lower with bit 1. */
static int row_at(const struct panel *p, int y)
{
	const struct scan *scan = &p->reg.scan;
	int reversed = scan->com_layout ^ p->glass->com_layout;
	int com = glass_com(p, y), half = ROWS / 2;
	int line;

	if (com < half && (reversed & 2))
		com = half - 1 - com;
	else if (com >= half && (reversed & 1))
		com = ROWS - 1 + half - com;

	line = wrap(com - scan->offset, ROWS);
	if (line >= scan->lines || outside_partial(p, line))
		return -1;
	line = (line + scan->start_line) % ROWS;
	return scan->com_reverse ? ROWS - 1 - line : line;
}

static int bit_at(const struct panel *p, int row, int seg)
{
	int last = reads_as(p, MIRROR_SPANS_132) ? 131 : 129;
	int pixel = p->reg.scan.seg_reverse ? last - seg : seg;

	return (row * COLUMNS + pixel / 4) * 8 + 6 - pixel % 4 * 2;
}

static void reset(struct panel *p)
{
	p->reg.column.last = COLUMNS - 1;
	p->reg.row.last = ROWS - 1;
	p->reg.power_control = 0x08;
	p->reg.bias = 13;
}

static void scramble(struct panel *p)
{
	struct scan *scan = &p->reg.scan;

	scan->lines = 16 + 4 * random_below(29);
	scan->offset = random_below(ROWS);
	scan->com_layout = random_below(4);
	scan->partial = random_below(2);
	scan->partial_last = random_below(ROWS);
	p->reg.vertical = random_below(2);
	p->reg.ratio = random_below(8);
	p->reg.bias = 4 + random_below(10);
	greys_choose_mono(p, random_below(2));
}

static const struct family family = {
	reset, scramble, write_ram, row_at, bit_at, lcd_powered, lcd_mv
};

static const struct command commands[] = {
	{ 0x15, 0x15, 2, set_columns },
	{ 0x20, 0x20, 1, set_power, 0x10 },
	{ 0x25, 0x25 },				/* NOP */
	{ 0x44, 0x44, 1, set_first_com },
	{ 0x5c, 0x5c, 0, begin_write },
	{ 0x75, 0x75, 2, set_rows },
	{ 0x81, 0x81, 2, set_contrast },
	{ 0x82, 0x82, 1 },			/* temperature compensation */
	{ 0x94, 0x95, 0, set_sleep },
	{ 0xa6, 0xa7, 0, cmd_inverse },		/* missing from the module's table */
	{ 0xa8, 0xa8, 2, set_partial },
	{ 0xa9, 0xa9, 0, set_partial },
	{ 0xaa, 0xaa, 4 },			/* scroll area */
	{ 0xab, 0xab, 1, set_scroll_start },
	{ 0xae, 0xaf, 0, set_display },
	{ 0xbb, 0xbb, 1, set_com_layout, 0x04 },
	{ 0xbc, 0xbc, 3, set_directions },
	{ 0xca, 0xca, 3, set_duty, 0xff },
	{ 0xd1, 0xd2, 0, set_oscillator },
	{ 0xf2, 0xf2, 2 },			/* frame rate and line inversion */
	{ 0xf3, 0xf3, 4, set_bias_current, 0x88, 0x80 },
	{ 0xf6, 0xf6, 0, program_otp },
	{ 0xf7, 0xf7, 3, set_grey_mode, 0xff },
	{ 0xf8, 0xf8, 0, program_otp },
	{ 0xfb, 0xfb, 1, set_bias },
	{ }
};

/* The datasheet asks for a reset after VDD, and gives it no length. */
static const struct power_rules power;

/* The datasheet gives most of these as typical values, and no minimum. */
static const struct bus_timing timing = {
	.spi_hz = 10000000, .spi_dc_setup = 20, .spi_dc_hold = 30,
	.i8080 = { 100, 50, 50, 10, 10, .data_setup = 60, .data_hold = 25 },
	.m6800 = { 100, 50, 50, 10, 10, .data_setup = 60, .data_hold = 25 },
};

const struct chip ssd1848 = {
	"ssd1848", &family, { commands }, &timing, &power,
	.buses = BUSES_SPI | BUSES_PARALLEL,
	.segs = 130, .coms = ROWS, .levels = 4, .params_are_data = true,
	READINGS(WRITE_REWINDS, WRITE_REWINDS | MIRROR_SPANS_132, 0, MIRROR_SPANS_132),
	.when_lit = ssd1848_when_lit, .reset_contrast = 0x20,
};
