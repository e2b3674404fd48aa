// SPDX-License-Identifier: GPL-2.0-only
/*
 * ST75256: pages of four grey or eight mono rows, four command sets, and parameters with D/C
 * high. Pages are those of the PDF of its datasheet, version 1.6: 8 more than the printed ones.
 */
#include <stddef.h>

#include "panel.h"

#define COLUMNS		256
#define ROWS		162
#define LAST_PAGE	0x28
#define MAX_VOP		0x168

/* power_control */
#define FOLLOWER	BIT(0)
#define REGULATOR	BIT(1)
#define BOOSTER		BIT(2)

#define ALL_OFF		0x22
#define ALL_ON		0x23

static void choose_set(struct panel *p, const u8 *arg);

/* p64: 22 and 23 act only in mono mode. */
static void update_levels(struct panel *p)
{
	const struct registers *reg = &p->reg;
	struct scan *scan = &p->reg.scan;

	greys_choose_mono(p, reg->mono);
	if (!reg->mono && reg->greys_exchanged) {
		scan->grey[1] = 2;
		scan->grey[2] = 1;
	}
	scan->all_on = reg->mono && reg->display_mode == ALL_ON;
	scan->all_off = reg->mono && reg->display_mode == ALL_OFF && reads_as(p, ALL_OFF_BLANKS);
}

static void set_all_pixels(struct panel *p, const u8 *arg)
{
	if (arg[0] == ALL_ON && !p->reg.mono)
		fail(p, ERR_COMMAND, "23 is only for mono mode");
	p->reg.display_mode = arg[0];
	update_levels(p);
}

static void set_grey_mode(struct panel *p, const u8 *arg)
{
	p->reg.mono = !(arg[1] & 1);
	update_levels(p);
}

/* p78 wants equal values for each grey and 0 elsewhere, but JLX's own table is one ramp. */
static void set_greys(struct panel *p, const u8 *arg)
{
	static const int light[] = { 4, 5, 6 }, dark[] = { 9, 12, 13, 14 };
	bool rises = true;
	u8 bits = 0;

	for (int i = 1; i <= 16; i++)
		bits |= arg[i];
	for (int i = 0; i < ARRAY_SIZE(light); i++)
		for (int j = 0; j < ARRAY_SIZE(dark); j++)
			rises = rises && arg[light[i]] && arg[light[i]] < arg[dark[j]];
	if (bits > 0x1f)
		bad_parameter(p, "a grey level of over 1F");
	else if (!rises)
		bad_parameter(p, "the grey table does not rise");
	p->reg.greys_exchanged = !rises;
	update_levels(p);
}

/* p65 */
static void set_duty(struct panel *p, const u8 *arg)
{
	if (arg[3] & 0xc0)
		bad_parameter(p, "a fixed bit is wrong");
	if (arg[2] >= ROWS)
		bad_parameter(p, "no such duty");
	else
		p->reg.scan.lines = arg[2] + 1;
}

/* p66: the oscillator follows. */
static void set_sleep(struct panel *p, const u8 *arg)
{
	p->reg.awake = !(arg[0] & 1);
	p->reg.oscillator = p->reg.awake;
}

static void set_oscillator(struct panel *p, const u8 *arg)
{
	p->reg.oscillator = arg[0] & 1;
}

/* Not in blink.c, because 20 is also the second set's grey table. */
static void set_power(struct panel *p, const u8 *arg)
{
	if (p->view.lit && !p->parser.upset)
		fail(p, ERR_BLINK, "20 on a lit panel restarts the power circuits");
	p->reg.power_control = (arg[1] & BIT(3) ? BOOSTER : 0) | (arg[1] & BIT(1) ? FOLLOWER : 0) |
			       (arg[1] & BIT(0) ? REGULATOR : 0);
}

static void set_vop(struct panel *p, const u8 *arg)
{
	p->reg.contrast = (arg[1] & 0x3f) | (arg[2] & 7) << 6;
}

static void step_vop(struct panel *p, const u8 *arg)
{
	p->reg.vop_steps += arg[0] & 1 ? -1 : 1;
}

/* p79 */
static void set_analog(struct panel *p, const u8 *arg)
{
	if (arg[3] > 5)
		bad_parameter(p, "no such bias");
	else
		p->reg.bias = 14 - arg[3];
}

static void choose_supply(struct panel *p, const u8 *arg)
{
	p->reg.external_supply = arg[0] & 1;
	if (p->reg.external_supply)
		fail(p, ERR_POWER, "41 selects an external LCD supply, and no glass here has one");
}

static void set_columns(struct panel *p, const u8 *arg)
{
	window_set(p, &p->reg.column, arg[1], arg[2], COLUMNS);
}

/* p60 ends the pages at 28. A larger window is still obeyed, as far as RAM goes: p66. */
static void set_pages(struct panel *p, const u8 *arg)
{
	if (arg[2] > LAST_PAGE)
		bad_parameter(p, "the window is outside RAM");
	window_set(p, &p->reg.row, arg[1], arg[2], 256);
}

/* p67 */
static void set_directions(struct panel *p, const u8 *arg)
{
	p->reg.scan.com_reverse = arg[1] & 1;
	p->reg.scan.seg_reverse = arg[1] >> 1 & 1;
	p->reg.vertical = arg[1] & BIT(2);
}

static void set_bit_order(struct panel *p, const u8 *arg)
{
	p->reg.lsb_on_top = arg[0] & BIT(2);
}

static void set_icons(struct panel *p, const u8 *arg)
{
	p->reg.icons = arg[0] & 1;
}

/* p69 */
static void begin_write(struct panel *p, const u8 *arg)
{
	p->reg.writing = true;
	window_rewind(p);
}

static void begin_read(struct panel *p, const u8 *arg)
{
	p->reg.read_primed = false;
	window_rewind(p);
}

/* p69, p70. Either ends what 22 and 23 start: p64. */
static void set_partial(struct panel *p, const u8 *arg)
{
	struct scan *scan = &p->reg.scan;
	bool partial = arg[0] == 0xa8;

	if (partial && (arg[1] > arg[2] || arg[2] >= ROWS)) {
		bad_parameter(p, "the area is backwards or outside RAM");
		return;
	}
	scan->partial = partial;
	scan->partial_first = partial ? arg[1] : 0;
	scan->partial_last = partial ? arg[2] : 0;
	p->reg.display_mode = 0;
	update_levels(p);
}

/* p71, p72. Bit 0 of the mode means no fixed area on top, and bit 1 none at the bottom. */
static void set_scroll_area(struct panel *p, const u8 *arg)
{
	int top = arg[1], bottom = arg[2], mode = arg[4];

	if (top >= bottom || bottom >= ROWS || mode > 3 || ((mode & 1) && top) ||
	    ((mode & 2) && bottom != ROWS - 1)) {
		bad_parameter(p, "the area does not fit RAM or its mode");
	} else if (arg[3] != bottom) {
		bad_parameter(p, "a hidden part of the scroll area is not modelled");
	} else {
		p->reg.scan.scroll_top = top;
		p->reg.scan.scroll_rows = bottom - top + 1;
		p->reg.scroll_mode = mode;
	}
}

static void set_start_line(struct panel *p, const u8 *arg)
{
	if (arg[1] >= ROWS)
		bad_parameter(p, "no such line");
	else
		cmd_start_line(p, arg);
}

/* p75: 7C and 7D hold until a NOP. */
static void choose_register(struct panel *p, const u8 *arg)
{
	p->reg.read_register = arg[0];
}

static void address_slave(struct panel *p, const u8 *arg)
{
	fail(p, ERR_COMMAND, "6F addresses a second chip, and no glass here has one");
}

static void enable_otp(struct panel *p, const u8 *arg)
{
	if (arg[1] & BIT(4))
		fail(p, ERR_FORBIDDEN, "D6 %02X enables programming of one-time memory", arg[1]);
}

static int page_rows(const struct panel *p)
{
	return p->reg.mono ? 8 : 4;
}

/* p45, p46: MY reverses the pages, of which the last has two rows, but not the rows in each. */
static int pixel_bit(const struct panel *p, int row, int column, bool mirror)
{
	int rows = page_rows(p);

	if (mirror && p->reg.scan.com_reverse)
		row = ((ROWS - 1) / rows - row / rows) * rows + row % rows;
	if (mirror && p->reg.scan.seg_reverse)
		column = COLUMNS - 1 - column;
	return (row * COLUMNS + column) * 2;
}

/* The icon row (p49) is on no glass here. */
static bool pointer_in_ram(const struct panel *p)
{
	return !p->reg.icons && p->reg.row.at * page_rows(p) < ROWS;
}

/* The pixel of the byte at the pointer that is nth from its LSB: p43, p44. */
static int pointer_bit(const struct panel *p, int nth)
{
	const struct registers *reg = &p->reg;
	int rows = page_rows(p);

	return pixel_bit(p, reg->row.at * rows + (reg->lsb_on_top ? nth : rows - 1 - nth),
			 reg->column.at, reads_as(p, MIRRORS_ON_WRITE));
}

/* For a host that cannot know that the chip is in another set. */
static const struct command stray_set[] = {
	{ 0x30, 0x31, 0, choose_set },
	{ 0x38, 0x39, 0, choose_set },
	{ 0x00, 0xff },
	{ }
};

/* Nothing says what the low bit of a pixel is after a write in mono mode. */
static void write_ram(struct panel *p, u8 byte)
{
	if (p->reg.command_set == stray_set)
		return;
	if (!p->reg.writing) {
		fail(p, ERR_PROTOCOL, "data without 5C");
		return;
	}
	for (int nth = 0; pointer_in_ram(p) && nth < page_rows(p); nth++) {
		int bit = pointer_bit(p, nth), index = bit / 8, shift = bit % 8;

		if (p->reg.mono)
			ram_store_bits(p, index, (byte >> nth & 1) << (shift + 1), 2 << shift);
		else
			ram_store_bits(p, index, (byte >> 2 * nth & 3) << shift, 3 << shift);
		p->written[index] |= 3 << shift;
	}
	p->count.data_bytes++;
	window_advance(p);
}

/* p39, p69: after 5D, and a dummy byte. */
static u8 read_data(struct panel *p)
{
	bool primed = p->reg.read_primed;
	u8 byte = 0;

	p->reg.read_primed = true;
	if (p->parser.arg[0] != 0x5d || p->reg.command_set || !primed || !pointer_in_ram(p))
		return random_below(256);
	for (int nth = 0; nth < page_rows(p); nth++) {
		int bit = pointer_bit(p, nth), level = p->ram[bit / 8] >> bit % 8 & 3;

		byte |= p->reg.mono ? level >> 1 << nth : level << 2 * nth;
	}
	if (!p->reg.read_modify_write)
		window_advance(p);
	return byte;
}

/* p75 */
static u8 read_byte(struct panel *p, bool data)
{
	const struct registers *reg = &p->reg;

	if (data)
		return read_data(p);
	if (reg->read_register == 0x7c)
		return reg->contrast & 0x3f;
	if (reg->read_register == 0x7d)
		return reg->contrast >> 6;
	return reg->scroll_mode << 6 | reg->read_modify_write << 5 | reg->vertical << 4 |
	       reg->display_on << 3 | (reg->otp != OTP_CLOSED) << 2 | !reg->scan.inverse << 1 |
	       reg->scan.partial;
}

/* Glass whose COM numbers fall has COMSCN high, so the scan starts at the duty's end: p23, p51. */
static int row_at(const struct panel *p, int y)
{
	const struct scan *scan = &p->reg.scan;
	int com = glass_com(p, y);
	int line = p->glass->com_step < 0 ? scan->lines - 1 - com : com;

	if (com >= scan->lines || outside_partial(p, line))
		return -1;
	return scrolled(p, line, scan->start_line - scan->scroll_top);
}

static int bit_at(const struct panel *p, int row, int seg)
{
	return pixel_bit(p, row, seg, !reads_as(p, MIRRORS_ON_WRITE));
}

/* p90 starts the circuits while Vop is still 0, so that value is taken to give nothing. */
static bool lcd_powered(const struct panel *p)
{
	const struct registers *reg = &p->reg;

	return reg->awake && reg->oscillator && !reg->external_supply && reg->contrast &&
	       (reg->power_control & BOOSTER) && (reg->power_control & REGULATOR);
}

/* p74 */
static int lcd_mv(const struct panel *p)
{
	return 3600 + 40 * (p->reg.contrast + p->reg.vop_steps);
}

/* p58, p59. The window is one byte. */
static void reset(struct panel *p)
{
	struct registers *reg = &p->reg;

	reg->scan.lines = 1;
	reg->scan.scroll_rows = ROWS;
	reg->scroll_mode = 3;
	reg->bias = 12;
	reg->mono = true;
	update_levels(p);
}

static void scramble(struct panel *p)
{
	struct registers *reg = &p->reg;
	struct scan *scan = &reg->scan;

	reg->column.last = COLUMNS - 1;
	reg->row.last = LAST_PAGE;
	window_scramble(&reg->column);
	window_scramble(&reg->row);
	scan->lines = 1 + random_below(ROWS);
	scan->start_line = random_below(ROWS);
	scan->inverse = random_below(2);
	scan->partial = random_below(2);
	scan->partial_last = scan->partial ? random_below(ROWS) : 0;
	scroll_area_scramble(p);
	reg->scroll_mode = 0;
	reg->vertical = random_below(2);
	reg->lsb_on_top = random_below(2);
	reg->icons = random_below(2);
	reg->mono = random_below(2);
	reg->greys_exchanged = random_below(2);
	reg->display_mode = random_below(2) ? 0 : ALL_OFF + random_below(2);
	update_levels(p);
	reg->contrast = random_below(MAX_VOP + 1);
	reg->bias = 9 + random_below(6);
	reg->external_supply = random_below(2);
	reg->command_set = random_below(4) ? NULL : stray_set;
}

static const struct family family = {
	reset, scramble, write_ram, row_at, bit_at, lcd_powered, lcd_mv
};

/* p60-63. FE makes the chip drive the data line of SPI. */
static const struct command set_1[] = {
	{ 0x30, 0x31, 0, choose_set },
	{ 0x38, 0x39, 0, choose_set },
	{ 0x08, 0x08, 0, set_bit_order },
	{ 0x0c, 0x0c, 0, set_bit_order },
	{ 0x15, 0x15, 2, set_columns },
	{ 0x20, 0x20, 1, set_power, 0xf4 },
	{ 0x22, 0x23, 0, set_all_pixels },
	{ 0x25, 0x25, 0, choose_register },	/* NOP */
	{ 0x5c, 0x5c, 0, begin_write },
	{ 0x5d, 0x5d, 0, begin_read },
	{ 0x6e, 0x6e },				/* commands are for the master */
	{ 0x6f, 0x6f, 0, address_slave },
	{ 0x75, 0x75, 2, set_pages },
	{ 0x76, 0x77, 0, set_icons },
	{ 0x7c, 0x7d, 0, choose_register },
	{ 0x81, 0x81, 2, set_vop, 0xc0, .second_mask = 0xf8 },
	{ 0x94, 0x95, 0, set_sleep },
	{ 0xa6, 0xa7, 0, cmd_inverse },
	{ 0xa8, 0xa8, 2, set_partial },
	{ 0xa9, 0xa9, 0, set_partial },
	{ 0xaa, 0xaa, 4, set_scroll_area },
	{ 0xab, 0xab, 1, set_start_line },
	{ 0xae, 0xaf, 0, cmd_display },
	{ 0xbc, 0xbc, 1, set_directions, 0xf8 },
	{ 0xca, 0xca, 3, set_duty, 0xfb },
	{ 0xd1, 0xd2, 0, set_oscillator },
	{ 0xd6, 0xd7, 0, step_vop },
	{ 0xe0, 0xe0, 0, cmd_begin_modify },
	{ 0xee, 0xee, 0, cmd_end_modify },
	{ 0xf0, 0xf0, 1, set_grey_mode, 0xfe, 0x10 },
	{ }
};

/* The OTP's commands and their waits (p90) are the ST7586's. */
static const struct command set_2[] = {
	{ 0x30, 0x31, 0, choose_set },
	{ 0x38, 0x39, 0, choose_set },
	{ 0x20, 0x20, 16, set_greys },
	{ 0x32, 0x32, 3, set_analog, 0xff, .second_mask = 0xfc },
	{ 0x40, 0x41, 0, choose_supply },
	{ 0x51, 0x51, 1, NULL, 0xfe, 0xfa },	/* booster level */
	{ 0xd7, 0xd7, 1, NULL, 0xef, 0x8f },	/* automatic OTP read */
	{ 0xe0, 0xe0, 1, cmd_open_otp, 0xdf },
	{ 0xe1, 0xe1, 0, cmd_close_otp },
	{ 0xe2, 0xe2, 0, cmd_program_otp },
	{ 0xe3, 0xe3, 0, cmd_read_otp },
	{ 0xe4, 0xe5, 1, cmd_program_otp },
	{ 0xf0, 0xf0, 4, NULL, 0xe0, .second_mask = 0xe0 },	/* frame rates */
	{ 0xf2, 0xf2, 3, NULL, 0x80, .second_mask = 0x80 },	/* temperature ranges */
	{ 0xf4, 0xf4, 8 },			/* temperature compensation */
	{ }
};

static const struct command set_3[] = {
	{ 0x30, 0x31, 0, choose_set },
	{ 0x38, 0x39, 0, choose_set },
	{ }
};

static const struct command set_4[] = {
	{ 0x30, 0x31, 0, choose_set },
	{ 0x38, 0x39, 0, choose_set },
	{ 0xd6, 0xd6, 1, enable_otp, 0xef },
	{ }
};

static void choose_set(struct panel *p, const u8 *arg)
{
	static const struct command *const sets[] = { NULL, set_2, set_3, set_4 };

	p->reg.command_set = sets[(arg[0] >> 2 & 2) | (arg[0] & 1)];
}

/* p87, p88, p102. p90 waits 50 ms after sleep out, but p85, JLX and u8g2 do not. */
static const struct power_rules power = {
	.reset_pulse = 1 * MS,
	.reset_to_traffic = 1 * MS,
	.discharge = 120 * MS,
	.discharge_in_reset = 200 * MS,
};

/* p97-101 */
static const struct bus_timing timing = {
	.i2c_hz = 400000, .spi_hz = 12500000, .spi_dc_setup = 20, .spi_dc_hold = 20,
	.i8080 = { 160, 70, 70, .address_setup = 20, .data_setup = 15, .data_hold = 15 },
	.m6800 = { 160, 70, 70, .address_setup = 20, .data_setup = 15, .data_hold = 15 },
};

/*
 * MX and MY turn the direction of writes (p67), or the outputs (p42). 22 blanks the glass (p64),
 * or is the state after a reset (p58), in which pictures show.
 */
const struct chip st75256 = {
	"st75256", &family, { set_1 }, &timing, &power, read_byte, BUSES_ALL,
	.segs = COLUMNS, .coms = ROWS, .levels = 4, .params_are_data = true,
	READINGS(MIRRORS_ON_WRITE, ALL_OFF_BLANKS), .when_lit = st75256_when_lit,
};
