// SPDX-License-Identifier: GPL-2.0-only
/* tinypanel setup. Nothing is written before the last answer. */

#include "setup/setup.h"
#include "verbs/verbs.h"

static const struct option_line uses[] = {
	{ "status", "a status screen: its name, address, load, temperature, memory and disk" },
	{ "console", "a login console" },
	{ "program", "my own program" },
	{ }
};

static bool go_by_name(struct setup *setup, GError **error)
{
	setup->request->site = site_new("");
	setup->request->site.board = &other_board;
	setup->only_i2c = true;

	return words_value(setup->asked, "bus") || search_choose_adapter(setup, error);
}

/* Where there is no usual bus, the user names one. */
static bool find_bus(struct setup *setup, GError **error)
{
	const struct site *site = &setup->request->site;
	const char *interface = words_value(setup->asked, "interface");

	if (!site->plan)
		return true;
	if (!survey_tree(&site->survey) || search_is_off_board(setup)) {
		setup->claims = NULL;
		return go_by_name(setup, error);
	}
	if (site->board->header(site, NULL)->model || (interface && !same(interface, "i2c")))
		return true;
	setup->only_i2c = true;

	return words_value(setup->asked, "bus") || search_choose_bus(setup, error);
}

static bool survey(struct setup *setup, GError **error)
{
	struct site *site = &setup->request->site;

	site->board = site->board ?: site_detect(site) ?: &other_board;
	if (site->board == &other_board)
		return go_by_name(setup, error);

	if (!site_find_file(site, error))
		return false;
	if (!live_is_possible(site))
		return fail(error, "this is not a %s; for its card, use tinypanel enable",
			    site->board->name);
	if (access(directory_of(site->path), W_OK))
		return fail(error, "cannot write in %s; is it mounted read-only?",
			    directory_of(site->path));
	if (!site_read_file(site, error))
		return false;

	survey_site(site);
	setup->claims = claims_besides(site, NULL);

	return find_bus(setup, error);
}

/* All, or the OLEDs that can be @on_i2c */
static const struct option_line *product_lines(bool on_i2c)
{
	struct option_line *lines = pool_alloc((products_end - products + 1) * sizeof(*lines));
	struct option_line *next = lines;

	for_each_row(product, products) {
		const struct module *module = module_named(product->module);

		if (!on_i2c || (words_have(module_interfaces(module), "i2c") &&
				!text_match(module->controller, "(st|uc).*")))
			*next++ = (struct option_line){ product->name, product->box };
	}

	return lines;
}

/* The candidate that the user's answer and the search come to */
static bool take_product(struct setup *setup, struct choice *choice, GError **error)
{
	const struct site *site = &setup->request->site;
	const char *usual = same(setup->chip, "sh110x") ? "oled-1.3" : "oled-0.96", *name;
	bool on_i2c = setup->chip || setup->only_i2c;

	name = ask_choice(setup->request, &(struct question){
		.flag = "product",
		.text = "Which was it sold as?",
		.usual = setup->chip ? usual : NULL,
		.lines = product_lines(on_i2c),
		.any_module = "or type a word on the box, or a name from tinypanel list",
	}, error);
	if (!name)
		return false;

	setup->candidate = words_concat(WORDS(name), setup->asked);
	candidate_change(setup,
			 words_concat(WORDS(on_i2c ? "interface=i2c" : NULL), setup->found_at));
	*choice = site_choice(site, setup->candidate);
	if (!site_panel(site, &setup->panel, choice->words, error) ||
	    !product_check(choice->product, &setup->panel, error))
		return false;

	setup->product = choice->product;
	setup->candidate = words_concat(WORDS(setup->panel.module->name), choice->words + 1);
	if (setup->chip && candidate_next(setup, setup->chip, false))
		printf("Its chip answers as an %s does, whatever the box says.\n",
		       text_upper(setup->panel.module->controller));

	return true;
}

static bool choose_product(struct setup *setup, GError **error)
{
	const struct request *request = setup->request;
	struct choice choice;

	if (!take_product(setup, &choice, error) ||
	    !site_check_model(&request->site, &setup->panel, error) ||
	    !refuse_clashes(request, setup->claims, &setup->panel, NULL, error))
		return false;
	if (setup->chip)
		return true;

	printf("\n%s\n", connection_text(&choice, &setup->panel));
	search_name_holders(setup, &setup->panel);

	return ask_leave(request, "write", "Is it connected like that, and may I write to it?",
			 "Nothing is changed. Connect it with the power off, and then run: sudo tinypanel setup",
			 error);
}

static bool choose_speed(struct setup *setup, GError **error)
{
	const struct site *site = &setup->request->site;
	bool fast = false;
	const char *note;

	if (search_could_be_faster(setup) &&
	    !ask_yes(setup->request, "fast",
		     "Nothing else is on its bus. Run that at 400 kHz, four times faster?", &fast,
		     error))
		return false;
	if (fast)
		candidate_change(setup, WORDS("speed=400000"));
	note = slowed_note(site, &setup->panel);
	if (note)
		puts(note);

	return true;
}

static enum service service_for(const char *use)
{
	return same(use, "console") ? CONSOLE_SERVICE : STATUS_SERVICE;
}

/* Returns the panel's use. */
static const char *converse(struct setup *setup, GError **error)
{
	const struct question question = { "use", "What is the panel for?", "status", uses, NULL };
	const char *use;

	if (!search_i2c(setup, error) || !choose_product(setup, error) ||
	    !choose_speed(setup, error))
		return NULL;
	/* The panel's overlay starts the bus again, at its own speed. */
	search_end(setup);
	if (!trial_run(setup, error))
		return NULL;

	use = ask_choice(setup->request, &question, error);
	if (!use || (!same(use, "program") && !service_check_needs("", service_for(use), error)))
		return NULL;
	if (!same(use, "console") && !words_value(setup->asked, "console"))
		candidate_change(setup, WORDS("console=0"));

	return use;
}

static bool keep_candidate(struct setup *setup, bool *running, GError **error)
{
	struct wish wish = { setup->candidate, setup->candidate + 1, .product = setup->product };
	struct request *request = setup->request;
	struct panel *panel = &setup->panel;

	if (request->site.board == &other_board) {
		request->keep = true;
		*running = true;
		return load_labelled(&request->site, panel, &wish,
				     running_labels(running_panels("")), error) &&
		       live_attach(request, panel, error) &&
		       changes_carry_out(&request->changes, error);
	}

	if (!store_begin(request, error) || !store_panel(request, &wish, panel, error) ||
	    !changes_carry_out(&request->changes, error))
		return false;
	*running = live_restart(request, panel, NULL, NULL);

	return true;
}

static bool put_to_use(struct setup *setup, const char *use, bool running, GError **error)
{
	const char *label = panel_value(&setup->panel, "label");
	struct request *request = setup->request;

	changes_say(&request->changes, label_note(&setup->panel, running));
	changes_say(&request->changes, sdl_advice(""));
	if ((!same(use, "program") && !service_on(request, service_for(use), label, error)) ||
	    !changes_carry_out(&request->changes, error))
		return false;

	if (!running) {
		puts(REBOOT_NOTE);
	} else if (same(use, "program")) {
		if (!draw(request, "--card", label, error))
			return false;
		puts("Try: tinypanel show Hello");
	} else if (same(use, "status") && !systemd_is_running("")) {
		return draw(request, "--status", label, error);
	}

	return true;
}

/* That may be why the user has come. */
static void point_out_dark_panels(void)
{
	const GPtrArray *panels = running_panels("");
	const struct running *panel;

	for_each_item(panel, panels)
		if (running_is_dark(panel))
			puts(dark_note(panel->label));
}

bool verb_setup(struct request *request, GError **error)
{
	struct setup setup = { .request = request, .asked = spell_settings(request->words) };
	const char *use;
	bool running;

	if (request->changes.dry_run)
		return misuse(error,
			      "setup has no dry run; it changes nothing before your last answer");
	if (!need_running_system(request, "setup", error) || !survey(&setup, error))
		return false;

	point_out_dark_panels();
	/* For good: after the last answer, a signal comes too late. */
	signals_hold();
	/* One that was killed may have left its trial. */
	trial_end(&setup);
	use = converse(&setup, error);
	trial_end(&setup);
	search_end(&setup);
	if (!use && signals_came()) {
		g_clear_error(error);
		return fail_quietly(error, INTERRUPTED);
	}
	if (!use)
		return false;

	puts("");

	return keep_candidate(&setup, &running, error) && put_to_use(&setup, use, running, error);
}
