/* SPDX-License-Identifier: GPL-2.0-only */
/* What several verbs do. These may print, and add to the request's changes. */
#ifndef STEPS_STEPS_H
#define STEPS_STEPS_H

#include "boards/boards.h"

/* A command line, and what it has come to so far */
struct request {
	const char *program;	/* as it was called */
	const char **words;	/* those after the verb */
	GHashTable *answers;	/* for setup, by the name of their option */
	bool keep, force;
	struct site site;
	struct changes changes;
};

/* A panel to be stored */
struct wish {
	const char **words;		/* its module and settings */
	const char **asked;		/* those of them that the user gave */
	const struct product *product;	/* that it is sold as, or NULL */
	const char *old;		/* the label of the panel whose place it takes, or NULL */
};

/* store.c: panels in the boot file. */
bool store_begin(struct request *request, GError **error);
bool store_panel(struct request *request, const struct wish *wish, struct panel *panel,
		 GError **error);
bool store_overlay(struct request *request, const struct panel *panel, const char *label,
		   GError **error);
bool store_merges(const struct site *site, const GString *overlay, const char *label);
bool store_drop(struct request *request, const char **labels, GError **error);
void store_drop_backups(struct request *request, const char *path);

/* check.c */
bool load_labelled(const struct site *site, struct panel *panel, const struct wish *wish,
		   const char **taken, GError **error);
GPtrArray *claims_besides(const struct site *site, const char *label);
bool refuse_clashes(const struct request *request, const GPtrArray *claims,
		    const struct panel *panel, const GPtrArray *had, GError **error);
bool refuse(const struct request *request, const char *message, GError **error);
bool check_kept_settings(const struct site *site, const struct panel *panel, const char **before,
			 const char **asked, GError **error);

/* merge.c */
const char **merge_settings(const struct site *site, const char *label, const char **changes,
			    GError **error);

/* live.c: starting and stopping a panel without a reboot. */
bool live_is_possible(const struct site *site);
bool live_has_overlays(const struct site *site);
bool live_can_start(const struct site *site, const struct panel *panel, GError **error);
const char *live_start(const struct site *site, const struct panel *panel, GError **error);
bool live_stop(const struct site *site, const char *label, GError **error);
bool live_restart(const struct request *request, const struct panel *panel, const char *old,
		  GError **error);
bool live_turn_off(const struct site *site, const char *label, bool *held);
bool live_attach(struct request *request, const struct panel *panel, GError **error);
bool need_running_system(const struct request *request, const char *verb, GError **error);

/* service.c: the systemd services that put something on a panel. */
enum service { CONSOLE_SERVICE, STATUS_SERVICE, SERVICES };

bool systemd_is_running(const char *root);
const char *service_unit(enum service service);
const char **service_chosen(const char *root, enum service service);
bool service_check_needs(const char *root, enum service service, GError **error);
bool service_on(struct request *request, enum service service, const char *name, GError **error);
void service_off(struct request *request, enum service service);
bool service_verb(struct request *request, enum service service, const char *verb,
		  bool (*run)(const struct request *request, const char **labels, GError **error),
		  GError **error);

/* units.c */
extern const char console_unit[], status_unit[];

/* draw.c: through the program that screen/ builds. */
bool draw_instead(const struct request *request, const char **arguments, GError **error);
bool draw(const struct request *request, const char *what, const char *panel, GError **error);
bool draw_could_show_status(const struct request *request, const char *label, GError **error);
bool draw_card(const struct request *request, const char *framebuffer, bool *answers,
	       GError **error);

/* advice.c: words that several verbs say. */
#define DRY_RUN_NOTE	"This was a dry run: nothing is changed."
#define REBOOT_NOTE	"Reboot, and then run: sudo tinypanel test"

const char *label_note(const struct panel *panel, bool running);
const char *dark_note(const char *label);
const char **holder_notes(const char *root, const char *device, const struct product *product);
const char *bus_device(const struct panel *panel);
const char *slowed_note(const struct site *site, const struct panel *panel);
const char *speed_note(const struct site *site, const struct panel *panel);
const char *sdl_advice(const char *root);
const char *stale_modules(const char *root);

#endif
