// SPDX-License-Identifier: GPL-2.0-only
#include "steps/steps.h"

const char *label_note(const struct panel *panel, bool running)
{
	const char *label = panel_value(panel, "label");

	return textf("The panel's label is %s: it %s /dev/fb-%s and /dev/dri/by-label/%s.", label,
		     running ? "is" : "will be", label, label);
}

const char *dark_note(const char *label)
{
	return textf("%s is held dark until: sudo tinypanel on %s", label, label);
}

/* A glob for the nodes through which a program can write to the panel, or NULL */
const char *bus_device(const struct panel *panel)
{
	if (panel_is(panel, "i2c"))
		return textf("/dev/i2c-%s", i2c_number(panel));

	return panel_is(panel, "spi") ? textf("/dev/spidev%s.*", panel_value(panel, "bus")) : NULL;
}

/* Lines about the programs that have such a @device open, or NULL. The @product may be NULL. */
const char **holder_notes(const char *root, const char *device, const struct product *product)
{
	const char *loss = "whatever else it runs, which in a case is often the fan";
	const struct extra *extra = product_extra(product);
	const char **lines = NULL;

	for_each_word(holder, device ? holders_of(root, device) : NULL)
		lines = words_add(lines, textf("%s.", holder));
	if (!lines)
		return NULL;

	if (extra && !same(extra->service, "-"))
		loss = extra->service;

	return words_concat(lines,
			    WORDS("If that is the maker's service, it draws over the panel, or fails once tinypanel has it.",
				  textf("It is left running: without it you would lose %s.", loss),
				  "Turn off only its display, if it has a setting for that."));
}

static bool has_known_clock(const struct panel *panel)
{
	return panel_is(panel, "i2c") && !panel->bus_path;
}

/* NULL unless its I2C bus is slower than usual. Whoever slowed one had a reason. */
const char *slowed_note(const struct site *site, const struct panel *panel)
{
	unsigned long hz = site_i2c_clock(site, panel), own = panel_number(panel, "speed");

	if (!has_known_clock(panel) || hz >= USUAL_I2C_HZ)
		return NULL;
	if (own > hz)
		return textf("The bus was slowed to %lu Hz, perhaps for another device on it; speed=%lu undoes that.",
			     hz, own);

	return own ? NULL : textf("The bus was slowed to %lu Hz, and keeps that speed.", hz);
}

/* On the clock of an I2C panel's bus, or NULL */
const char *speed_note(const struct site *site, const struct panel *panel)
{
	unsigned long hz = site_i2c_clock(site, panel);

	if (hz < USUAL_I2C_HZ)
		return slowed_note(site, panel);

	return !has_known_clock(panel) || panel_number(panel, "speed") || hz >= FAST_I2C_HZ ? NULL :
	       "The bus keeps its speed. If all on it take 400 kHz, add speed=400000.";
}

/*
 * SDL takes the first card that it finds in /dev/dri, and no driver or udev rule decides that
 * order. NULL if there is no other display.
 */
const char *sdl_advice(const char *root)
{
	if (!*root && !other_display_connected(root))
		return NULL;

	return textf("If pygame or SDL programs move from HDMI to the panel, put this in ~/.profile:\n  %s",
		     "export SDL_KMSDRM_DEVICE_INDEX=$(ls /sys/class/drm | sed -n '/SPI/d; /^card.*-/{s/card//; s/-.*//p; q}')");
}

/* NULL unless those of another version are loaded. Those of 1.0.0 do not give theirs. */
const char *stale_modules(const char *root)
{
	const char *module = textf("%s/sys/module/tinypanel", root);
	const char *running = attribute(module, "version") ?: "1.0.0";

	if (!is_directory(module) || same(running, VERSION))
		return NULL;

	return textf("the running modules are %s, not %s", running, VERSION);
}
