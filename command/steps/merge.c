// SPDX-License-Identifier: GPL-2.0-only
/* Changing some of a stored panel's settings, and leaving the rest. */

#include "steps/steps.h"

/* These mean something else on another kind of bus. */
#define BUS_SETTINGS	"bus", "mux", "channel", "speed", "dc_pin", "reset_pin", "cs_pin"

struct merging {
	const struct module *was, *module;
	const char **kept, **changed;
};

static bool take_change(struct merging *merging, const char *word, GError **error)
{
	merging->kept = words_without(merging->kept, word_name(word));
	if (same(word, "channel="))
		merging->kept = words_without(merging->kept, "mux");

	if (same(word_name(word), "module"))
		merging->module = module_find(word_value(word) ?: word, error);
	else if (!g_str_has_suffix(word, "="))
		merging->changed = words_add(merging->changed, word);

	return merging->module;
}

static bool follow_interface(struct merging *merging, const char *was, GError **error)
{
	const char *interface;

	if (!words_have(module_interfaces(merging->module), was))
		merging->kept = words_without(merging->kept, "interface");
	interface = settings_interface(merging->module,
				       words_concat(merging->kept, merging->changed), error);
	if (interface && !same(kind_of_interface(interface), kind_of_interface(was)))
		for_each_word(name, WORDS(BUS_SETTINGS))
			merging->kept = words_without(merging->kept, name);

	return interface;
}

/* Leaves out the old settings that the panel can no longer have. */
static const char **settle(const struct site *site, struct merging *merging, GError **error)
{
	for (;;) {
		const char **words = words_concat(WORDS(merging->module->name),
						  words_concat(merging->kept, merging->changed));
		GError *refusal = NULL;
		struct panel panel;

		if (site_panel(site, &panel, words, &refusal))
			return words;
		if (!panel.culprit || !words_value(merging->kept, panel.culprit) ||
		    (merging->module == merging->was && !panel.ruled_out))
			return fail(error, "%s", error_take(&refusal));
		g_error_free(refusal);
		merging->kept = words_without(merging->kept, panel.culprit);
	}
}

/* The flag "buttons" stands for the @product's, and once it is off for none at all. */
static const char **with_buttons(const struct site *site, const struct product *product,
				 const char **changes)
{
	const char *flag = words_value(changes, "buttons"), **words = WORDS("buttons_high=");

	if (!flag || (*flag && !says_off(text_lower(flag))))
		return product_buttons(product, site_host(site), changes);

	for_each_row(button, buttons)
		words = words_add(words, textf("%s_pin=", button->name));

	return words_concat(words, words_without(changes, "buttons"));
}

/* Returns the module and the settings of the changed panel. An empty value takes one away. */
const char **merge_settings(const struct site *site, const char *label, const char **changes,
			    GError **error)
{
	const char **old = site_words(site, label), *interface;
	struct merging merging = { };

	if (!old)
		return fail(error, "%s is switched off in %s; to turn it on, use tinypanel enable",
			    label, site->path);

	merging.was = module_find(old[0], error);
	merging.module = merging.was;
	merging.kept = old + 1;
	interface = merging.was ? settings_interface(merging.was, merging.kept, error) : NULL;
	if (!interface)
		return NULL;

	changes = with_buttons(site, product_labelled(label, merging.was), spell_settings(changes));
	for_each_word(word, changes)
		if (!take_change(&merging, word, error))
			return NULL;
	/* It would now mislead. */
	if (merging.module != merging.was && label_is_from(label, merging.was->name))
		merging.kept = words_without(merging.kept, "label");

	return follow_interface(&merging, interface, error) ? settle(site, &merging, error) : NULL;
}
