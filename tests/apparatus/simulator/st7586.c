// SPDX-License-Identifier: GPL-2.0-only
/*
 * ST7586: two bits a pixel, three pixels a byte in D7:5, D4:2 and D1:0, and parameters with D/C
 * high. Pages are those of the ST7586S's datasheet, version 1.1a.
 */
#include <stddef.h>

#include "panel.h"

#define COLUMNS		128
#define ROWS		160
#define ANALOG		BIT(0)
#define MAX_VOP		0x168
#define VDD_MV		3300

/* The waits in the sample code (p49), which Linux has too. */
#define OTP_SETUP_TIME	(10 * MS)
#define OTP_READ_TIME	(20 * MS)
#define WAKE_TIME	(50 * MS)

/* scan.seg_reverse */
#define MIRROR_COLUMNS	1
#define MIRROR_PIXELS	2

static int word(const u8 *arg)
{
	return arg[0] << 8 | arg[1];
}

static void do_nothing(struct panel *p, const u8 *arg)
{
}

/* p28. It is taken to last as long as the pin's reset. */
static void soft_reset(struct panel *p, const u8 *arg)
{
	struct scan scan = p->reg.scan;
	int bits = p->wire.bits;

	chip_reset(p);
	p->reg.scan.seg_reverse = scan.seg_reverse;
	p->reg.scan.com_reverse = scan.com_reverse;
	p->wire.bits = bits;
	p->power.reset_high_ns = p->now;
}

static void set_sleep(struct panel *p, const u8 *arg)
{
	if (!p->reg.awake)
		p->reg.awake_ns = p->now;
	p->reg.awake = arg[0] & 1;
}

static void check_awake(struct panel *p, const char *what)
{
	if (p->reg.awake)
		check_delay(p, ERR_POWER, what, p->reg.awake_ns, WAKE_TIME);
}

static void enable_analog(struct panel *p, const u8 *arg)
{
	check_awake(p, "sleep out to analog on");
	p->reg.power_control = ANALOG;
}

static void set_display(struct panel *p, const u8 *arg)
{
	if (arg[0] & 1)
		check_awake(p, "sleep out to display on");
	cmd_display(p, arg);
}

/* p32: 22 blanks the glass, and only 12 and 13 end what 22 and 23 start. */
static void set_mode(struct panel *p, const u8 *arg)
{
	struct scan *scan = &p->reg.scan;

	scan->all_off = arg[0] == 0x22;
	scan->all_on = arg[0] == 0x23;
	if (arg[0] < 0x22)
		scan->partial = arg[0] == 0x12;
}

static void set_columns(struct panel *p, const u8 *arg)
{
	window_set(p, &p->reg.column, word(arg + 1), word(arg + 3), COLUMNS);
}

static void set_rows(struct panel *p, const u8 *arg)
{
	window_set(p, &p->reg.row, word(arg + 1), word(arg + 3), ROWS);
}

/* p33 */
static void begin_write(struct panel *p, const u8 *arg)
{
	p->reg.writing = true;
	window_rewind(p);
}

static void allow_partial(struct panel *p, const u8 *arg)
{
	p->reg.partial_allowed = true;
}

/* p34 */
static void set_partial_area(struct panel *p, const u8 *arg)
{
	int first = word(arg + 1), last = word(arg + 3);

	if (!p->reg.partial_allowed) {
		bad_parameter(p, "B4 must come first");
	} else if (last >= ROWS || last - first < 63) {
		bad_parameter(p, "the area is outside RAM or under 64 lines");
	} else {
		p->reg.scan.partial_first = first;
		p->reg.scan.partial_last = last;
	}
}

/* p34 */
static void set_scroll_area(struct panel *p, const u8 *arg)
{
	if (arg[1] + arg[2] + arg[3] != ROWS) {
		bad_parameter(p, "the areas do not add up to 160 lines");
		return;
	}
	p->reg.scan.scroll_top = arg[1];
	p->reg.scan.scroll_rows = arg[2];
}

/* p34 has no D3, but u8g2 sets it with MX to turn a picture. */
static void set_directions(struct panel *p, const u8 *arg)
{
	struct scan *scan = &p->reg.scan;

	scan->com_reverse = arg[1] >> 7;
	scan->seg_reverse = arg[1] & BIT(6) ? MIRROR_COLUMNS : 0;
	if (scan->seg_reverse && ((arg[1] & BIT(3)) || !reads_as(p, MX_KEEPS_PIXEL_ORDER)))
		scan->seg_reverse |= MIRROR_PIXELS;
	if (!scan->seg_reverse && (arg[1] & BIT(3)))
		bad_parameter(p, "a fixed bit is wrong");
}

/* 37, B0 and B1: p34, p35 */
static void set_line(struct panel *p, const u8 *arg)
{
	if (arg[1] >= ROWS || (arg[0] == 0xb0 && arg[1] < 3))
		bad_parameter(p, "no such line");
	else if (arg[0] == 0x37)
		cmd_start_line(p, arg);
	else if (arg[0] == 0xb1)
		cmd_offset(p, arg);
	else
		p->reg.scan.lines = arg[1] + 1;
}

static void set_grey_mode(struct panel *p, const u8 *arg)
{
	greys_choose_mono(p, arg[0] & 1);
}

static void open_ram(struct panel *p, const u8 *arg)
{
	p->reg.ram_closed = false;
}

static void set_vop(struct panel *p, const u8 *arg)
{
	p->reg.contrast = arg[1] | (arg[2] & 1) << 8;
}

static void step_vop(struct panel *p, const u8 *arg)
{
	p->reg.vop_steps += arg[0] == 0xc1 ? 1 : -1;
}

/* p40: seven bits, signed. */
static void set_vop_offset(struct panel *p, const u8 *arg)
{
	p->reg.vop_offset = (arg[1] & 0x3f) - (arg[1] & 0x40);
}

/* p39 */
static void set_bias(struct panel *p, const u8 *arg)
{
	if ((arg[1] & 7) > 5)
		bad_parameter(p, "no such bias");
	else
		p->reg.bias = 14 - (arg[1] & 7);
}

static void set_booster(struct panel *p, const u8 *arg)
{
	p->reg.booster = 1 + (arg[1] & 7);
}

void cmd_program_otp(struct panel *p, const u8 *arg)
{
	forbidden_opcode(p, "programs one-time memory");
}

/* p40 */
void cmd_open_otp(struct panel *p, const u8 *arg)
{
	if (arg[1] & BIT(5))
		cmd_program_otp(p, arg);
	p->reg.otp = OTP_OPEN;
	p->reg.otp_ns = p->now;
}

void cmd_read_otp(struct panel *p, const u8 *arg)
{
	if (p->reg.otp == OTP_CLOSED)
		fail(p, ERR_COMMAND, "E3 with no E0 before it");
	else
		check_delay(p, ERR_TIMING, "OTP control to read", p->reg.otp_ns, OTP_SETUP_TIME);
	p->reg.otp = OTP_READING;
	p->reg.otp_ns = p->now;
}

void cmd_close_otp(struct panel *p, const u8 *arg)
{
	if (p->reg.otp == OTP_READING)
		check_delay(p, ERR_TIMING, "OTP read to control out", p->reg.otp_ns, OTP_READ_TIME);
	p->reg.otp = OTP_CLOSED;
}

/*
 * Where a pixel is, after MX and MY; the model packs a column's three from bit 0. The mirrors
 * span all of RAM (p21): u8g2 adds a start line of 32 to turn 128 rows.
 */
static int pixel_bit(const struct panel *p, int row, int seg, bool mirror)
{
	const struct scan *scan = &p->reg.scan;
	int column = seg / 3, pixel = seg % 3;

	if (mirror && scan->com_reverse)
		row = ROWS - 1 - row;
	if (mirror && (scan->seg_reverse & MIRROR_COLUMNS))
		column = COLUMNS - 1 - column;
	if (mirror && (scan->seg_reverse & MIRROR_PIXELS))
		pixel = 2 - pixel;
	return (row * COLUMNS + column) * 8 + pixel * 2;
}

/* p18: the third bit of a pixel is 0, or may be 1 in black. Mono mode ignores it: p19. */
static bool is_grey_code(int code)
{
	return !(code & 1) || code == 7;
}

static void write_ram(struct panel *p, u8 byte)
{
	const int levels[] = { byte >> 6, byte >> 3 & 3, byte & 3 };
	struct registers *reg = &p->reg;
	int bit = 0, packed = 0;

	if (!reg->writing || reg->ram_closed) {
		fail(p, ERR_PROTOCOL, "data with no %s before it", reg->writing ? "3A 02" : "2C");
		return;
	}
	if (!greys_are_mono(p) && !(is_grey_code(byte >> 5) && is_grey_code(byte >> 2 & 7)))
		fail(p, ERR_COMMAND, "data %02X has a code that is no grey level", byte);

	for (int i = 0; i < 3; i++) {
		bit = pixel_bit(p, reg->row.at, 3 * reg->column.at + i,
				reads_as(p, MIRRORS_ON_WRITE));
		packed |= levels[i] << bit % 8;
	}
	ram_store(p, bit / 8, packed);
	window_advance(p);
}

/* p23, p35: the start line is the row at the top of the scroll area. */
static int row_at(const struct panel *p, int y)
{
	const struct scan *scan = &p->reg.scan;
	int line = wrap(glass_com(p, y) - scan->offset, ROWS);

	if (line >= scan->lines || outside_partial(p, line))
		return -1;
	return scrolled(p, line, scan->start_line - scan->scroll_top);
}

static int bit_at(const struct panel *p, int row, int seg)
{
	return pixel_bit(p, row, seg, !reads_as(p, MIRRORS_ON_WRITE));
}

/* p45 leaves sleep before it sets Vop, so the glass is taken to get nothing until D0. */
static bool lcd_powered(const struct panel *p)
{
	return p->reg.awake && (p->reg.power_control & ANALOG);
}

/* p38, and no more than a booster without losses gives: p61. */
static int lcd_mv(const struct panel *p)
{
	const struct registers *reg = &p->reg;
	int mv = 3600 + 40 * (reg->contrast + reg->vop_offset + reg->vop_steps);

	return mv < reg->booster * VDD_MV ? mv : reg->booster * VDD_MV;
}

/* p28. It omits the grey mode and the RAM interface, so a host must set both. */
static void reset(struct panel *p)
{
	struct registers *reg = &p->reg;

	reg->column.last = COLUMNS - 1;
	reg->row.last = ROWS - 1;
	reg->scan.partial_last = ROWS - 1;
	reg->scan.scroll_rows = ROWS;
	reg->contrast = 0x142;
	reg->bias = 10;
	reg->booster = 8;
	reg->ram_closed = true;
	reg->awake_ns = LONG_AGO;
	greys_choose_mono(p, true);
}

static void scramble(struct panel *p)
{
	struct registers *reg = &p->reg;
	struct scan *scan = &reg->scan;
	int all = random_below(4);

	scan->lines = 4 + random_below(ROWS - 3);
	scan->start_line = random_below(ROWS);
	scan->offset = random_below(ROWS);
	scan->inverse = random_below(2);
	scan->all_off = all == 0;
	scan->all_on = all == 1;
	scan->partial = random_below(2);
	scan->partial_last = 63 + random_below(ROWS - 63);
	scroll_area_scramble(p);
	greys_choose_mono(p, random_below(2));
	reg->contrast = random_below(MAX_VOP + 1);
	reg->vop_offset = random_below(128) - 64;
	reg->bias = 9 + random_below(6);
	reg->booster = 1 + random_below(8);
	reg->ram_closed = random_below(2);
}

static const struct family family = {
	reset, scramble, write_ram, row_at, bit_at, lcd_powered, lcd_mv
};

/* p29-31. 2E reads, which SPI cannot. */
static const struct command commands[] = {
	{ 0x00, 0x00, 0, do_nothing },
	{ 0x01, 0x01, 0, soft_reset },
	{ 0x10, 0x11, 0, set_sleep },
	{ 0x12, 0x13, 0, set_mode },
	{ 0x20, 0x21, 0, cmd_inverse },
	{ 0x22, 0x23, 0, set_mode },
	{ 0x28, 0x29, 0, set_display },
	{ 0x2a, 0x2a, 4, set_columns },
	{ 0x2b, 0x2b, 4, set_rows },
	{ 0x2c, 0x2c, 0, begin_write },
	{ 0x30, 0x30, 4, set_partial_area },
	{ 0x33, 0x33, 3, set_scroll_area },
	{ 0x36, 0x36, 1, set_directions, 0x37 },
	{ 0x37, 0x37, 1, set_line },
	{ 0x38, 0x39, 0, set_grey_mode },
	{ 0x3a, 0x3a, 1, open_ram, 0xff, 0x02 },
	{ 0xb0, 0xb1, 1, set_line },
	{ 0xb3, 0xb3, 1, .fixed_mask = 0xfc },	/* clock divider */
	{ 0xb4, 0xb4, 1, allow_partial, 0xff, 0xa0 },
	{ 0xb5, 0xb5, 1, .fixed_mask = 0x60 },	/* line inversion */
	{ 0xb8, 0xb9 },				/* read-modify-write */
	{ 0xc0, 0xc0, 2, set_vop },
	{ 0xc1, 0xc2, 0, step_vop },
	{ 0xc3, 0xc3, 1, set_bias },
	{ 0xc4, 0xc4, 1, set_booster },
	{ 0xc7, 0xc7, 1, set_vop_offset, 0x80 },
	{ 0xd0, 0xd0, 1, enable_analog, 0xff, 0x1d },
	{ 0xd7, 0xd7, 1, NULL, 0xef, 0x8f },	/* automatic OTP read */
	{ 0xe0, 0xe0, 1, cmd_open_otp, 0xdf },
	{ 0xe1, 0xe1, 0, cmd_close_otp },
	{ 0xe2, 0xe2, 0, cmd_program_otp },
	{ 0xe3, 0xe3, 0, cmd_read_otp },
	{ 0xe4, 0xe5, 1, cmd_program_otp },
	{ 0xf0, 0xf1, 4 },			/* frame rates */
	{ 0xf2, 0xf2, 3 },			/* temperature ranges */
	{ 0xf4, 0xf4, 8 },			/* temperature compensation */
	{ }
};

/* p45, p47, p58 */
static const struct power_rules power = {
	.vdd_to_reset = 1 * MS,
	.reset_pulse = 10 * US,
	.reset_to_traffic = 120 * MS,
	.discharge = 120 * MS,
	.discharge_in_reset = 200 * MS,
};

/* p56, whose only times are for 1.8 V. u8g2 runs at 8 MHz. */
static const struct bus_timing timing = {
	.spi_hz = 5000000, .spi_dc_setup = 20, .spi_dc_hold = 20,
};

/* MX and MY turn the scan (p21), or the direction of writes (p34). */
const struct chip st7586 = {
	"st7586", &family, { commands }, &timing, &power, .buses = BIT(BUS_SPI4),
	.segs = 3 * COLUMNS, .coms = ROWS, .levels = 4, .params_are_data = true,
	READINGS(0, MIRRORS_ON_WRITE | MX_KEEPS_PIXEL_ORDER), .when_lit = st7586_when_lit,
};
