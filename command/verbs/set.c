// SPDX-License-Identifier: GPL-2.0-only
/* tinypanel set */

#include "verbs/verbs.h"

/* A running panel may have files of these names, which mean something else. */
#define NOT_CONTROLS	"contrast_min|contrast_max|label|bus|address|speed|module"

struct setting_change {
	const struct request *request;
	struct wish wish;
	struct panel panel;
	bool changes_files;
};

/* Returns whether the running @device took it. */
static bool set_now(const char *device, const struct setting *setting)
{
	const char *value, *backlight = device_child(device, "backlight", "*");

	if (!device || !setting || among(setting->name, NOT_CONTROLS))
		return false;

	value = setting->type != FLAG ? setting->value : setting->value ? "1" : "0";

	return value && (write_line(device, setting->name, value) ||
			 (backlight && same(setting->name, "contrast") &&
			  write_line(backlight, "brightness", value)));
}

static bool apply(void *data, GError **error)
{
	const struct setting_change *change = data;
	const char *old = change->wish.old, **now = NULL, **later = NULL;
	const struct running *running = running_labelled(change->request->site.root, old);

	for_each_word(word, spell_settings(change->wish.asked)) {
		const char *name = word_name(word);

		if (running && set_now(running->device, panel_setting(&change->panel, name)))
			now = words_add(now, name);
		else
			later = words_add(later, name);
	}
	if (now)
		printf("Changed at once: %s\n", words_join(now, " "));
	if (!later || !change->changes_files)
		return true;

	if (live_restart(change->request, &change->panel, old, NULL))
		printf("The panel has started again, with: %s\n", words_join(later, " "));
	else
		printf("From the next boot: %s\n", words_join(later, " "));

	return true;
}

static bool names_a_panel(const struct site *site, const char *word)
{
	const char *setting = spell_setting(word);

	return !word_value(word) &&
	       (words_count(site_labels(site)) > 1 ||
		(!word_value(setting) && !same(setting, "buttons") &&
		 !words_have(site->context.setting_names, setting)));
}

/* A product brings its settings. */
static void ask_for(struct wish *wish, const struct site *site, const char **words)
{
	const char *module = words_value(words, "module");

	wish->asked = words;
	wish->product = module ? product_named(module) : NULL;
	if (wish->product) {
		words = words_concat(WORDS(module), words_without(words, "module"));
		words = site_choice(site, words).words;
		wish->asked = words_concat(WORDS(textf("module=%s", words[0])), words + 1);
	}
}

/* Finds the panel, and the changes to it. */
static bool read_words(struct wish *wish, const struct site *site, const char **words,
		       GError **error)
{
	const char **labels = site_labels(site);

	if (!labels)
		return fail(error, "no panel is enabled; run: sudo tinypanel enable MODULE");
	if (words[0] && names_a_panel(site, words[0]))
		wish->old = site_label_named(site, *words++, error);
	else if (labels[1])
		return fail(error, "name a panel first; these are enabled: %s",
			    words_join(labels, " "));
	else
		wish->old = labels[0];
	if (!wish->old)
		return false;
	if (!words[0])
		return misuse(error, "set needs a SETTING=VALUE");
	ask_for(wish, site, words);

	return true;
}

bool verb_set(struct request *request, GError **error)
{
	struct setting_change *change = POOLED((struct setting_change){ .request = request });
	struct panel *panel = &change->panel;
	struct site *site = &request->site;
	struct wish *wish = &change->wish;
	const char *old_wiring = NULL;

	if (!store_begin(request, error) || !read_words(wish, site, request->words, error))
		return false;

	survey_site(site);
	wish->words = merge_settings(site, wish->old, wish->asked, error);
	if (!wish->words)
		return false;
	if (site_panel(site, panel, site_words(site, wish->old), NULL))
		old_wiring = wiring_text(panel, NULL);
	if (!store_panel(request, wish, panel, error))
		return false;

	if (!same(wiring_text(panel, wish->product), old_wiring))
		changes_say(&request->changes, textf("\n%s\n", wiring_text(panel, wish->product)));
	if (!same(panel_value(panel, "label"), wish->old))
		changes_say(&request->changes, label_note(panel, false));
	if (words_value(spell_settings(wish->asked), "speed"))
		changes_say(&request->changes, slowed_note(site, panel));
	change->changes_files = changes_have_files(&request->changes);
	changes_call(&request->changes, apply, change);
	changes_report(&request->changes, NULL, DRY_RUN_NOTE);

	return true;
}
