/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of the simulated panel, and the calls between the simulator's parts. */
#ifndef SIM_PANEL_H
#define SIM_PANEL_H

#include "chip.h"
#include "trace.h"

#define MAX_RAM		32768
#define MAX_WIDTH	400
#define MAX_PIXELS	(MAX_WIDTH * 240)
#define MAX_PARAMS	64
#define MAX_READ	0xffff
#define GREYS		16
#define MAX_ERRORS	32
#define LONG_AGO	(-(1LL << 60))
#define UNWIRED		(-1)
#define OLED_LOCK	0xfd
#define STATUS_OFF	BIT(6)

enum pin {
	PIN_RESET, PIN_VDD, PIN_VCC, PIN_VBAT, PIN_LED, PIN_DISP, PIN_EXTCOMIN,
	PIN_DC, PIN_CS, PIN_WR, PIN_RD, PIN_E, PIN_RW,
	PIN_D0, PIN_COUNT = PIN_D0 + 8
};

#define PINS_DATA	(0xffU << PIN_D0)

enum error_kind {
	ERR_COMMAND, ERR_FORBIDDEN, ERR_POWER, ERR_VOLTAGE, ERR_TIMING, ERR_NOISE, ERR_PROTOCOL,
	ERR_BLINK
};

/* scan.com_layout and scan.seg_layout on OLED controllers */
#define COM_INTERLEAVED	1
#define COM_SWAPPED	2
#define COM_DUAL	4

enum reads { READS_DATASHEET, READS_REFUSED, READS_CONSTANT, READS_NOISE };

struct options {
	enum bus bus;
	int line[PIN_COUNT];
	u32 address, select, seed, reading;
	bool vcc_fixed, cold_start, extmode;
	enum reads reads;
	u8 read_constant;
};

/* The registers that decide how RAM appears. It has no padding, for memcmp(). */
struct scan {
	int lines, start_line, offset, com_layout, seg_layout;
	int com_reverse, seg_reverse, nibble_swap;
	int inverse, all_on, all_off, scrolling, faded, zoom;
	int partial, partial_first, partial_last;
	/* The lines that the start line moves, on the chips whose scroll area is modelled. */
	int scroll_top, scroll_rows;
	/* The UC1611 shows its RAM as four bits a pixel. */
	int four_bits;
	/* How strongly each RAM value drives a pixel. */
	int grey[16];
};

/* One direction of the RAM pointer, and its window. */
struct axis {
	int at, first, last;
};

/* The registers that time a row. It has no padding, for memcmp(). */
struct frame {
	int clock, phases, drive, row_period;
};

struct registers {
	struct scan scan;
	struct frame frame;
	struct axis column, row;
	bool vertical, page_mode, writing, second_byte;
	/* The parts of pointer and window that have no defined value. */
	unsigned int undefined;
	bool display_on, locked, pump, awake, oscillator, vcc_chosen;
	int contrast, ratio, bias, power_control;
	/* The column that 00-1F last set, and the one that EE returns to. */
	int start_column, saved_column;
	/* A grey table that waits to be enabled. */
	u8 staged_greys[GREYS];
	bool read_modify_write;
	/* Data does not reach RAM. */
	bool ram_closed;
	/* While it is set, the chip has these commands and no others. */
	const struct command *command_set;
	/* The second instruction set is chosen, and the PCD8544's bits D and E. */
	bool extended;
	u8 display_mode;
	/* D/C of the last I2C control byte, and whether the dummy read has been made. */
	bool i2c_data, read_primed;
	s64 awake_ns, regulator_ns;
	/* The ST7586's: what adds to Vop, whether B4 has come, and the step of an OTP read. */
	int vop_offset, vop_steps, booster;
	bool partial_allowed;
	enum { OTP_CLOSED, OTP_OPEN, OTP_READING } otp;
	s64 otp_ns;
	/* The ST75256's. read_register is the command that chose what a status read answers. */
	bool mono, greys_exchanged, lsb_on_top, icons, external_supply;
	u8 scroll_mode, read_register;
};

struct parser {
	const struct command *pending;
	u8 arg[1 + MAX_PARAMS];
	int count;
	/* An upset began the command, so only what a parameter does is the host's doing. */
	bool upset;
};

struct power {
	bool vdd, vcc, needs_reset;
	s64 reset_low_ns, reset_high_ns, vcc_on_ns, supply_off_ns, vdd_on_ns, pump_off_ns;
	int bad_mv, bad_bias;
	/* When the LCD voltage last stopped, and how long it takes to drain. */
	s64 lcd_off_ns, discharge;
	/* The host has raised the LCD voltage over the rating, and when that was last seen. */
	bool overdriven;
	s64 overdriven_ns;
};

struct wire {
	/* Pin levels, a bit for each enum pin. */
	u32 pins;
	s64 address_ns, data_ns, strobe_ns, latch_ns;
	bool selected, in_burst;
	/* An SPI transfer has failed since the chip was selected. */
	bool failed;
	u32 shift;
	int bits;
};

struct view {
	struct scan scan;
	bool lit;
	/* For each pixel, its bit in RAM or -1; for each RAM byte, the bits on the glass. */
	int source[MAX_PIXELS];
	u8 visible[MAX_RAM];
	s64 changed_ns;
};

struct counters {
	s64 transfers, bytes, data_bytes, gpio_ops, wire_ns, longest_transfer_ns;
	s64 resets, dark_count, overvoltages, overvoltage_ns;
	s64 reads, read_ns;
};

struct answer {
	bool acknowledged;
	int len;
	u8 bytes[MAX_READ];
};

struct error {
	enum error_kind kind;
	s64 time_ns;
	char text[120];
};

struct panel {
	const struct glass *glass;
	const struct chip *chip;
	struct options opt;
	s64 now;
	struct registers reg;
	struct parser parser;
	struct power power;
	struct wire wire;
	struct view view;
	struct answer answer;
	u8 ram[MAX_RAM];
	/* The bits of each byte that the host has written since power-up. */
	u8 written[MAX_RAM];
	/* The host has changed a lit panel's frame timing since it was last checked. */
	bool frame_changed;
	struct counters count;
	struct error errors[MAX_ERRORS];
	int error_count;
};

static inline bool wired(const struct panel *p, enum pin pin)
{
	return p->opt.line[pin] != UNWIRED;
}

static inline bool high(const struct panel *p, enum pin pin)
{
	return p->wire.pins & BIT(pin);
}

static inline bool reads_as(const struct panel *p, u32 doubts)
{
	return (p->chip->doubts[p->opt.reading] & doubts) == doubts;
}

/* The remainder that is never negative. */
static inline int wrap(int value, int size)
{
	return (value % size + size) % size;
}

/* options.c */
extern const char *const bus_names[BUS_COUNT];
void die(const char *format, ...) __attribute__((format(printf, 1, 2), noreturn));
void options_parse(struct panel *p, int argc, char **argv);

/* glass.c */
unsigned int glass_buses(const struct glass *glass);
int glass_com(const struct panel *p, int y);
bool outside_partial(const struct panel *p, int line);
int scrolled(const struct panel *p, int line, int by);
int oled_seg(const struct panel *p, int seg);
int oled_line_at(const struct panel *p, int y);
int oled_row_at(const struct panel *p, int y);

/* gpio.c, i2c.c, serial.c, parallel.c */
void gpio_init(struct panel *p);
void gpio_event(struct panel *p, const struct wire_event *event);
void i2c_event(struct panel *p, const struct wire_event *event, const u8 *payload);
void i2c_read_event(struct panel *p, const struct wire_event *event, const u8 *payload);
u8 read_undefined(struct panel *p, bool data);
s64 clock_transfer(struct panel *p, const struct wire_event *event, s64 clocks, u32 max_hz);
void count_write(struct panel *p, s64 bytes, s64 ns);
void spi_select_event(struct panel *p, const struct wire_event *event);
void spi_event(struct panel *p, const struct wire_event *event, const u8 *payload);
void spi_pins_changed(struct panel *p, u32 before);
void parallel_pins_changed(struct panel *p, u32 before);

/* power.c */
void power_init(struct panel *p);
void power_pins_changed(struct panel *p, u32 before);
bool power_accepts_traffic(struct panel *p);
void power_update(struct panel *p);
bool power_vcc_running(const struct panel *p);
void cmd_display(struct panel *p, const u8 *arg);
void cmd_pump(struct panel *p, const u8 *arg);

/* fault.c */
void fault_event(struct panel *p, const struct wire_event *event);

/* command.c */
const struct command *find_command(const struct panel *p, u8 opcode);
void chip_receive(struct panel *p, bool data, u8 byte);
void chip_reset(struct panel *p);
void chip_scramble(struct panel *p);
void bad_parameter(struct panel *p, const char *why);
void forbidden_opcode(struct panel *p, const char *why);
void cmd_missing(struct panel *p, const u8 *arg);
void cmd_contrast(struct panel *p, const u8 *arg);
void cmd_nonzero_contrast(struct panel *p, const u8 *arg);
void cmd_inverse(struct panel *p, const u8 *arg);
void cmd_all_on(struct panel *p, const u8 *arg);
void cmd_seg_reverse(struct panel *p, const u8 *arg);
void cmd_com_reverse(struct panel *p, const u8 *arg);
void cmd_start_line_in_opcode(struct panel *p, const u8 *arg);
void cmd_offset(struct panel *p, const u8 *arg);
void cmd_multiplex(struct panel *p, const u8 *arg);
void cmd_lock(struct panel *p, const u8 *arg);
void cmd_start_line(struct panel *p, const u8 *arg);
void cmd_rows(struct panel *p, const u8 *arg);
void cmd_begin_modify(struct panel *p, const u8 *arg);
void cmd_end_modify(struct panel *p, const u8 *arg);
void cmd_scrolling(struct panel *p, const u8 *arg);
void oled_scramble_scan(struct panel *p);
void scroll_area_scramble(struct panel *p);

/* blink.c */
void check_lit_rules(struct panel *p, u8 opcode);

/* frame.c */
int frame_hz(const struct panel *p);
void frame_reset(struct panel *p);
void frame_scramble(struct panel *p);
void frame_check(struct panel *p);
int phase_clocks(const struct panel *p);
int divided(const struct panel *p, int clocks);
void cmd_clock(struct panel *p, const u8 *arg);
void cmd_phases(struct panel *p, const u8 *arg);

/* greys.c */
void greys_load(struct panel *p, const u8 *pulse);
bool greys_rise(struct panel *p, const u8 *pulse, int from);
void cmd_default_greys(struct panel *p, const u8 *arg);
void greys_scramble(struct panel *p);
void greys_choose_mono(struct panel *p, bool mono);
bool greys_are_mono(const struct panel *p);
void cmd_linear_greys(struct panel *p, const u8 *arg);

/* ssd1306.c */
extern const struct family ssd1306_family;
extern const struct command page_commands[], solomon_commands[];
void cmd_com_layout(struct panel *p, const u8 *arg);
void cmd_mode(struct panel *p, const u8 *arg);
void cmd_column_window(struct panel *p, const u8 *arg);
void cmd_page_window(struct panel *p, const u8 *arg);
int page_index(const struct panel *p);
void page_advance(struct panel *p);
int page_row_clocks(const struct panel *p);

/* ssd1306_chips.c, sh1106.c */
extern const struct bus_timing ssd1306_timing, sh110x_timing;
extern const struct power_rules ssd1306_module_power;
extern const struct command sh1106_commands[], sh110x_commands[];
extern const struct frame_timing sh1106_frame;
u8 read_ram(struct panel *p, int index, void (*advance)(struct panel *p));
u8 sh1106_read(struct panel *p, bool data);

/* ssd1329.c */
extern const struct command nibble_commands[];
void cmd_display_mode(struct panel *p, const u8 *arg);
void cmd_second_precharge(struct panel *p, const u8 *arg);

/* st7565r.c */
void cmd_ratio(struct panel *p, const u8 *arg);
void cmd_power_control(struct panel *p, const u8 *arg);
void cmd_volume(struct panel *p, const u8 *arg);
void cmd_test(struct panel *p, const u8 *arg);

/* st7586.c */
void cmd_program_otp(struct panel *p, const u8 *arg);
void cmd_open_otp(struct panel *p, const u8 *arg);
void cmd_read_otp(struct panel *p, const u8 *arg);
void cmd_close_otp(struct panel *p, const u8 *arg);

/* ram.c */
int random_below(int limit);
void ram_lose(struct panel *p);
void ram_store_bits(struct panel *p, int index, u8 bits, u8 mask);
void ram_store(struct panel *p, int index, u8 byte);
void window_set(struct panel *p, struct axis *axis, int first, int last, int size);
void window_scramble(struct axis *axis);
void window_advance(struct panel *p);
void window_rewind(struct panel *p);

/* page.c */
void cmd_column_nibble(struct panel *p, const u8 *arg);
void page_set(struct panel *p, int page);
void column_advance(struct panel *p, int columns);
int mirrored_on_write(const struct panel *p, int position);
int mirrored_on_scan(const struct panel *p, int seg);

/* view.c */
void view_update(struct panel *p, bool lit);
bool view_has_noise(const struct panel *p);
void view_render(const struct panel *p, u8 *pixels);

/* report.c */
void fail(struct panel *p, enum error_kind kind, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
void check_delay(struct panel *p, enum error_kind kind, const char *what, s64 since, s64 min);
void report_state(struct panel *p);
void report_answer(const struct panel *p);
void report_glasses(void);

#endif
