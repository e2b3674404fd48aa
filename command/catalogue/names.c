// SPDX-License-Identifier: GPL-2.0-only
/* Modules and products, by the names that people type. */

#include "catalogue/catalogue.h"

#define COLOUR_CHIPS	"ssd133[12]|ssd135[1-7]|(st77[0-9][0-9]|ili9|gc9|hx83).*"

/* The CH1115 and CH1116 take the SH1106's commands. */
static const char *usual_name(const char *name)
{
	name = text_replace(text_lower(name), "_", "-");

	return text_replace(text_replace(name, "ch1115", "sh1106"), "ch1116", "sh1106");
}

const char *module_compatible(const struct module *module)
{
	return textf("%s,%s", module->vendor, module->name);
}

const char **module_interfaces(const struct module *module)
{
	return words_split(module->interfaces, ",");
}

/* On I2C: commands at an even one, and data at the next. The @module may be NULL. */
bool module_takes_two_addresses(const struct module *module)
{
	return module && same(module->controller, "uc1611");
}

const char **module_names(void)
{
	GPtrArray *names = pool_array();

	for_each_row(module, modules)
		array_add(names, module->name);

	return words_of(names);
}

const char **module_compatibles(void)
{
	GPtrArray *compatibles = pool_array();

	for_each_row(module, modules)
		array_add(compatibles, module_compatible(module));

	return words_of(compatibles);
}

static bool is_pair(const char *name, const char *first, const char *between, const char *second)
{
	return same(text_after(text_after(name, first), between), second);
}

/* By its name, its compatible, its controller, or CONTROLLER-WxH; there a maker's comes last. */
const struct module *module_named(const char *name)
{
	const struct module *unbranded = NULL, *makers = NULL;

	name = usual_name(name);
	for_each_row(module, modules) {
		if (same(name, module->name) || is_pair(name, module->vendor, ",", module->name) ||
		    same(name, text_after(module->name, "generic-")))
			return module;
		if (!is_pair(name, module->controller, "-", module->pixels))
			continue;
		if (same(module->vendor, "tinypanel"))
			unbranded = unbranded ?: module;
		else
			makers = makers ?: module;
	}

	return unbranded ?: makers;
}

static const char *digits_of(const char *text)
{
	return words_join(words_split(text, G_CSET_a_2_z), "");
}

/* A near name with another controller's number is no spelling of it. */
static const char **near_names(const char *chip)
{
	const char **names = NULL, *number = digits_of(chip);

	for_each_row(module, modules) {
		if (!same(module->vendor, "tinypanel"))
			names = words_add(names, module->name);
		else if (*number && same(number, digits_of(module->controller)))
			names = words_concat(names, WORDS(module->name,
							  textf("%s-%s", module->controller,
								module->pixels)));
	}

	return words_concat(names, product_names());
}

static const char *why_unknown(const char *typed)
{
	const char *name = text_after(usual_name(typed), "generic-") ?: usual_name(typed);
	const char *chip = text_until(name, "-"), **sizes = NULL;

	if (text_match(chip, COLOUR_CHIPS))
		return textf("the %s is a colour controller, and tinypanel drives only monochrome and grey ones",
			     text_upper(chip));

	for_each_row(module, modules)
		if (same(module->controller, chip) && !words_have(sizes, module->pixels))
			sizes = words_add(sizes, module->pixels);
	if (sizes)
		return textf("the %s's known sizes are %s; for others, give generic-%s a width and height",
			     text_upper(chip), words_join(sizes, " "), chip);

	return textf("'%s' is not in tinypanel list%s", typed,
		     text_suggest(name, near_names(chip)));
}

const struct module *module_find(const char *name, GError **error)
{
	return module_named(name) ?: fail(error, "%s", why_unknown(name));
}

const struct product *product_named(const char *name)
{
	name = usual_name(name);
	for_each_row(product, products)
		if (same(product->name, name))
			return product;

	return NULL;
}

/* A panel that is given no label gets such a one. */
bool label_is_from(const char *label, const char *name)
{
	return text_match(text_after(label, name), "(-\\d+)?");
}

/* A stored panel knows its product only by the label that it was given for it. */
const struct product *product_labelled(const char *label, const struct module *module)
{
	for_each_row(product, products)
		if (same(product->module, module->name) && label_is_from(label, product->name))
			return product;

	return NULL;
}

/* NULL if it has nothing besides its panel, or is NULL itself */
const struct extra *product_extra(const struct product *product)
{
	for_each_row(extra, extras)
		if (product && same(extra->product, product->name))
			return extra;

	return NULL;
}

const char **product_names(void)
{
	GPtrArray *names = pool_array();

	for_each_row(product, products)
		array_add(names, product->name);

	return words_of(names);
}

bool name_is_known(const char *name, GError **error)
{
	return product_named(name) || module_find(name, error);
}
