// SPDX-License-Identifier: GPL-2.0-only
/* From a product's name to its module and settings, among which the user's own win. */

#include "catalogue/catalogue.h"

static bool is_button_pin(const char *name)
{
	return button_named(text_replace(name, "_pin", ""));
}

static bool moves_a_wire(const char **given)
{
	for_each_word(word, given)
		if (among(word_name(word), "interface|bus|cs") ||
		    (text_like(word, "*_pin=*") && !is_button_pin(word_name(word))))
			return true;

	return false;
}

static bool is_overruled(const char *name, const char **given)
{
	return words_value(given, name) ||
	       (same(name, "dc_pin") && among(words_value(given, "interface"), "i2c|spi3")) ||
	       (same(name, "reset_pin") && words_value(given, "no_reset")) ||
	       (same(name, "no_reset") && words_value(given, "reset_pin"));
}

/* @own are as the tables write them. */
static const char **with_own(const char **words, const char *own, const char **given)
{
	for_each_word(word, words_split(own, ","))
		if (!same(word, "-") && !is_overruled(word_name(word), given))
			words = words_add(words, word);

	return words;
}

static bool has_its_pins(const struct product *product, const char *host)
{
	return product && same(host, same(product->fits, "nanopi") ? "nanopi" : "raspberrypi");
}

/*
 * Puts the pins of the product's buttons in the place of the flag "buttons" among those spelt
 * @words. If none are known the flag stays, to be refused. The @product may be NULL.
 */
const char **product_buttons(const struct product *product, const char *host, const char **words)
{
	const char *flag = text_lower(words_value(words, "buttons") ?: "off");
	const char **rest = words_concat(words_without(words, "buttons"), NULL);
	const struct extra *extra = product_extra(product);

	if (says_off(flag))
		return rest;
	if (!says_on(flag) || !extra || same(extra->buttons, "-") || !has_its_pins(product, host))
		return words;

	return with_own(rest, extra->buttons, words);
}

/* @words are a module or a product, and the user's settings. */
struct choice choice_of(const char **words, const char *host)
{
	const struct product *product = product_named(words[0]);
	const char **given = spell_settings(words + 1), **settings = words + 1;
	bool fits = has_its_pins(product, host);

	if (words_value(given, "buttons"))
		settings = product_buttons(product, host, given);
	if (product)
		settings = with_own(settings,
				    textf("%s,%s", product->settings, fits ? product->pins : "-"),
				    given);

	return (struct choice){
		.product = product,
		.plugs_on = fits && !same(product->fits, "wired") && !moves_a_wire(given),
		.words = words_concat(WORDS(product ? product->module : words[0]), settings),
	};
}

/* A board that takes VCOM from EXTCOMIN does so on any computer. @product may be NULL. */
bool product_check(const struct product *product, const struct panel *panel, GError **error)
{
	const char *pin = product ? words_value(words_split(product->pins, ","), "extcomin_pin") :
				    NULL;

	if (!pin || panel_value(panel, "extcomin_pin"))
		return true;

	return fail(error, "%s needs extcomin_pin, or its glass comes to harm: give the pin that is where a Raspberry Pi has GPIO %s",
		    product->name, pin);
}
