// SPDX-License-Identifier: GPL-2.0-only
/* The glasses, and how each is bonded to its controller. */
#include "panel.h"

/* SEG127 on the left and COM63 on top: upright under A1, C8 and DA 12. */
#define USUAL_SSD1306_BONDING \
	.left_seg = 127, .seg_step = -1, .top_com = 63, .com_step = -1, \
	.com_layout = COM_INTERLEAVED

/* ROW17 on top, with the pins in the order of BB 01. */
#define HTG9696A_GLASS		96, 96, 129, -1, 17, 1, 1, .bias = 11

/* 1/65 duty, at the voltages that public code for such modules sets. */
#define USUAL_LCD_DRIVE		.duty = 65, .min_mv = 7500, .max_mv = 10000, .high_boost = true
/* Below the chips' own limits: 11.5 V (UC1701 p19) and 13 V (ST7565 p49). */
#define HIGH_LCD_DRIVE		.duty = 65, .min_mv = 7500, .max_mv = 11000, .high_boost = true

/* luma.oled: A1, C8, from column 2. */
#define SH1106_GLASS		128, 64, 129, -1, 63, -1, .com_layout = COM_INTERLEAVED
/* u8g2's Pimoroni and Seeed constructors in flip mode 0, and luma.oled's sh1106: A1, C8. */
#define SH1107_GLASS		128, 128, 127, -1, .top_com = 127, .com_step = -1
/* luma.oled: A0 14 11, from column address 1C. */
#define SSD1322_GLASS		256, 64, 112, 1, 63, -1, .com_layout = COM_DUAL
/* luma.oled: A0 53, low nibble first. */
#define SSD1327_GLASS		128, 128, 127, -1, 127, -1, .com_layout = COM_INTERLEAVED
/* luma.lcd: A1, C0, from column 4. */
#define LUMA_LCD_GLASS		128, 64, 127, -1, .top_com = 0, .com_step = 1, USUAL_LCD_DRIVE
/* Linux and u8g2: A0, C8, at 11.5 V. The range and bias are those for 1/129 duty: p58. */
#define ST7571_GLASS		128, 128, 0, 1, 127, -1, .bias = 9, .min_mv = 10000, .max_mv = 12000
/* u8g2: BC 00, 0C and 1/14 bias. The upper limit is the chip's own (p54). */
#define JLX256_BONDING		0, 1, 0, 1, .bias = 14, .min_mv = 16000, .max_mv = 18000
/* u8g2: C0 04, at the bias of a reset. The limit is 32 steps over its 81 8F. */
#define DOGXL240_GLASS		240, 128, 0, 1, 127, -1, .bias = 11, .max_contrast = 0xaf

/* name, chip, width, height, left SEG and step, top COM and step, COM layout */
const struct glass glasses[] = {
	{ "gme12864-11", &ssd1306, 128, 64, USUAL_SSD1306_BONDING, .buses = BIT(BUS_I2C) },
	{ "generic-ssd1306", &ssd1306, 128, 64, USUAL_SSD1306_BONDING },
	{ "ssd1306-128x32", &ssd1306, 128, 32, 127, -1, 31, -1 },
	{ "ssd1306-64x48", &ssd1306, 64, 48, 95, -1, 47, -1, COM_INTERLEAVED },
	/* u8g2's ER constructors: A1, C8, from columns 0 and 28. */
	{ "ssd1306-96x16", &ssd1306, 96, 16, 127, -1, 15, -1 },
	{ "ssd1306-72x40", &ssd1306b, 72, 40, 99, -1, 39, -1, COM_INTERLEAVED },
	{ "ssd1306-65x64", &ssd1306, 65, 64, USUAL_SSD1306_BONDING },
	{ "ssd1306-mirrored", &ssd1306, 128, 64, 0, 1, 63, -1, COM_INTERLEAVED },
	{ "ssd1306-flipped", &ssd1306, 128, 64, 127, -1, 0, 1, COM_INTERLEAVED },
	{ "ssd1306-page-only", &ssd1306_page_only, 128, 64, USUAL_SSD1306_BONDING },
	{ "ssd1306-external-vcc", &ssd1306, 128, 64, USUAL_SSD1306_BONDING, .external_vcc = true },

	/* Linux's defaults: A1, C0, DA 12. Its default page offset of 1 runs past the RAM. */
	{ "generic-ssd1307", &ssd1307, 128, 39, 127, -1, 0, 1, .seg_layout = COM_INTERLEAVED },

	{ "bl12856a", &ssd1309, 128, 56, USUAL_SSD1306_BONDING,
	  .buses = BIT(BUS_I2C) | BIT(BUS_SPI4) | BUSES_PARALLEL },
	{ "generic-ssd1309", &ssd1309, 128, 64, USUAL_SSD1306_BONDING },
	{ "ssd1309-128x64", &ssd1309, 128, 64, USUAL_SSD1306_BONDING },

	/* u8g2's NONAME constructor. */
	{ "generic-ssd1315", &ssd1315, 128, 64, USUAL_SSD1306_BONDING },

	/* u8g2's Adafruit constructors: A1, C8, from columns 2 and 4. */
	{ "generic-ssd1305", &ssd1305, 128, 64, 129, -1, 63, -1, COM_INTERLEAVED },
	{ "ssd1305-128x32", &ssd1305, 128, 32, 127, -1, 31, -1, COM_INTERLEAVED },

	{ "generic-sh1106", &sh1106, SH1106_GLASS },
	{ "sh1106-128x64", &sh1106, SH1106_GLASS },

	{ "generic-sh1107", &sh1107, SH1107_GLASS },
	{ "sh1107-128x128", &sh1107, SH1107_GLASS },
	/* u8g2 in flip mode 0: A1, C8, A8 7F, D3 60. */
	{ "sh1107-64x128", &sh1107, 64, 128, 127, -1, 95, -1 },

	/* u8g2 in flip mode 0: A1, C8, 60. */
	{ "generic-sh1122", &sh1122, 256, 64, 255, -1, 63, -1 },

	{ "generic-ssd1322", &ssd1322, SSD1322_GLASS },
	{ "ssd1322-256x64", &ssd1322, SSD1322_GLASS },

	/* luma.oled: A0 50, A2 4C, low nibble first. */
	{ "generic-ssd1325", &ssd1325, 128, 64, 0, 1, 75, -1, COM_INTERLEAVED },

	{ "generic-ssd1327", &ssd1327, SSD1327_GLASS },
	{ "ssd1327-128x128", &ssd1327, SSD1327_GLASS },
	/* u8g2's Seeed constructor: A0 51, A8 5F, A2 20, from column address 8. */
	{ "ssd1327-96x96", &ssd1327, 96, 96, 111, -1, 127, -1, COM_INTERLEAVED },

	{ "bl12896a", &ssd1329, 128, 96, 0, 1, 127, -1, COM_INTERLEAVED },
	{ "generic-ssd1329", &ssd1329, 128, 128, 0, 1, 127, -1, COM_INTERLEAVED },

	/* luma.oled: A0 43, low nibble first. u8g2 and Truly's module sheet agree. */
	{ "generic-ssd1362", &ssd1362, 256, 64, 255, -1, 0, 1, .seg_layout = COM_INTERLEAVED },

	/* The ER-OLED027-3, p6. luma.oled and u8g2: A0 32 00, A2 20, from column 8. */
	{ "generic-ssd1363", &ssd1363, 256, 128, 287, -1, 159, -1, COM_INTERLEAVED },

	{ "pe12832lrf", &st7565r, 128, 32, 0, 1, 31, -1, .buses = BUSES_PARALLEL,
	  .duty = 33, .bias = 6, .min_mv = 4500, .max_mv = 5700 },
	{ "generic-st7565r", &st7565r, 128, 64, 0, 1, 63, -1, USUAL_LCD_DRIVE },
	{ "st7565r-offset4", &st7565r, 128, 64, 4, 1, 63, -1, USUAL_LCD_DRIVE },
	/* u8g2's EA DOGM128 constructor: A1, C0, from column 0, at 10.4 V. */
	{ "st7565r-128x64", &st7565r, 128, 64, 131, -1, 0, 1, HIGH_LCD_DRIVE },
	/* EA's library in bottom view: the same, at 10.2 V. No rating was found. */
	{ "st7565r-dogm128", &st7565r, 128, 64, 131, -1, 0, 1, .duty = 65, .min_mv = 9000,
	  .max_mv = 10500, .high_boost = true },

	{ "generic-st7567", &st7567, LUMA_LCD_GLASS },
	{ "st7567-128x64", &st7567, LUMA_LCD_GLASS },
	/* Pimoroni's library: A0, C8, from column 0, at 9.2 V. */
	{ "st7567-gfx-hat", &st7567, 128, 64, 0, 1, 63, -1, USUAL_LCD_DRIVE },

	{ "generic-st7571", &st7571, ST7571_GLASS },
	{ "st7571-128x128", &st7571, ST7571_GLASS },
	/* u8g2's 128X96 constructor: A0, C8, 44 20, at 13.5 V. No rating was found. */
	{ "st7571-128x96", &st7571, 128, 96, 0, 1, 95, -1, .bias = 12, .min_mv = 12400,
	  .max_mv = 14400 },

	/* The LEGO EV3's, as Linux drives it: 36 00, at 12.7 V. The range is p61's for greys. */
	{ "generic-st7586", &st7586, 178, 128, 0, 1, 0, 1, .bias = 12, .min_mv = 11500,
	  .max_mv = 13500 },

	/* u8g2's JLX256128, at 18.6 V, and its JLX256160, at 17.4 V. */
	{ "generic-st75256", &st75256, 256, 128, JLX256_BONDING },
	{ "st75256-256x160", &st75256, 256, 160, JLX256_BONDING },
	/*
	 * The JLX19296 shows rows 64 to 159 at u8g2's 1/160 duty, and rows 0 to 95 at 1/96.
	 * Its sheet rates it 13.5 V, and has code that sets 13.6 V and 1/11 bias.
	 */
	{ "st75256-192x96", &st75256, 192, 96, 0, 1, 95, -1, .bias = 11, .min_mv = 12000,
	  .max_mv = 13600 },

	{ "generic-uc1611", &uc1611, DOGXL240_GLASS },
	{ "uc1611-dogxl240", &uc1611, DOGXL240_GLASS },
	/* The same, with a limit 32 steps over the 81 B7 that u8g2 calls EA's default. */
	{ "uc1611-dogm240", &uc1611, 240, 64, 0, 1, 63, -1, .bias = 11, .max_contrast = 0xd7 },

	/* u8g2's EA DOGS102 constructor: A1, C0, from column 0, at 9.5 V. */
	{ "generic-uc1701", &uc1701, 102, 64, 131, -1, 0, 1, HIGH_LCD_DRIVE },
	{ "uc1701-128x64", &uc1701, LUMA_LCD_GLASS },

	/* luma.lcd. The limit is the chip's own (p16), and modules differ too much for a floor. */
	{ "generic-pcd8544", &pcd8544, 84, 48, 0, 1, 0, 1, .max_mv = 8500 },

	/* u8g2 and Linux: GDRAM's words 8 to 15 are the lower half. */
	{ "generic-st7920", &st7920, 128, 64, 0, 1, 0, 1 },

	/* u8g2's LS027B7DH01, LS013B7DH05 and LS013B7DH03 constructors. */
	{ "generic-sharp", &sharp, 400, 240, 0, 1, 0, 1 },
	{ "sharp-400x240", &sharp, 400, 240, 0, 1, 0, 1 },
	{ "sharp-144x168", &sharp_small, 144, 168, 0, 1, 0, 1 },
	{ "sharp-128x128", &sharp_small, 128, 128, 0, 1, 0, 1 },

	{ "htg9696a", &ssd1848, HTG9696A_GLASS },
	{ "generic-ssd1848", &ssd1848, HTG9696A_GLASS },
	{ }
};

unsigned int glass_buses(const struct glass *glass)
{
	return glass->buses ?: glass->chip->buses;
}

/* The number of glass row y in the scan, if the chip's COM layout is the glass's. */
int glass_com(const struct panel *p, int y)
{
	return p->glass->top_com + y * p->glass->com_step;
}

bool outside_partial(const struct panel *p, int line)
{
	const struct scan *scan = &p->reg.scan;

	return scan->partial && (line < scan->partial_first || line > scan->partial_last);
}

/* The RAM row that a line shows when the scroll area has moved up by some rows. */
int scrolled(const struct panel *p, int line, int by)
{
	int top = p->reg.scan.scroll_top, rows = p->reg.scan.scroll_rows;

	return line < top || line >= top + rows ? line : top + wrap(line - top + by, rows);
}

/* From a place on the glass to one of count pins, and then to a place in the chip's order. */
static int through_pins(int pin, int count, int bonded, int driven)
{
	int half = count / 2;

	if (bonded & COM_INTERLEAVED)
		pin = pin / 2 + pin % 2 * half;
	if ((bonded ^ driven) & COM_SWAPPED)
		pin = (pin + half) % count;
	return driven & COM_INTERLEAVED ? pin % half * 2 + pin / half : pin;
}

/* SSD1362 p42, p43 */
int oled_seg(const struct panel *p, int seg)
{
	return through_pins(seg, p->chip->segs, p->glass->seg_layout, p->reg.scan.seg_layout);
}

/* The line of the scan that drives glass row y, or -1. */
int oled_line_at(const struct panel *p, int y)
{
	const struct scan *scan = &p->reg.scan;
	int coms = p->chip->coms;
	int com = through_pins(glass_com(p, y), coms, p->glass->com_layout, scan->com_layout);
	int span = p->chip->mirrors_all_coms ? coms : scan->lines;
	int line = wrap(scan->offset + (scan->com_reverse ? span - 1 - com : com), coms);

	return line < scan->lines ? line : -1;
}

int oled_row_at(const struct panel *p, int y)
{
	const struct scan *scan = &p->reg.scan;
	int line = oled_line_at(p, y);

	/*
	 * The start line wraps at the RAM's size, whatever the multiplex ratio: SSD1306 p38,
	 * SSD1322 p42, SSD1325 p42, SSD1327 p43. Zoom doubles each row: SSD1315 p61.
	 */
	return line < 0 ? -1 : ((line >> scan->zoom) + scan->start_line) % p->chip->coms;
}
