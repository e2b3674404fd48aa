/* SPDX-License-Identifier: GPL-2.0-only */
/* Modules and products, and a panel's settings as people type them. */
#ifndef CATALOGUE_CATALOGUE_H
#define CATALOGUE_CATALOGUE_H

#include "base/base.h"
#include "catalogue/tables.h"

struct panel;

/* names.c */
const struct module *module_named(const char *name);
const struct module *module_find(const char *name, GError **error);
const char *module_compatible(const struct module *module);
const char **module_interfaces(const struct module *module);
bool module_takes_two_addresses(const struct module *module);
const char **module_names(void);
const char **module_compatibles(void);
const struct product *product_named(const char *name);
bool label_is_from(const char *label, const char *name);
const struct product *product_labelled(const char *label, const struct module *module);
const struct extra *product_extra(const struct product *product);
const char **product_names(void);
bool name_is_known(const char *name, GError **error);

/* choice.c: what the user has asked for by name */
struct choice {
	const struct product *product;	/* or NULL for a module */
	bool plugs_on;			/* it needs no wires */
	const char **words;		/* the module, and then settings */
};

/* A @host is raspberrypi or nanopi, for a board with that one's header, or else NULL. */
const char **product_buttons(const struct product *product, const char *host, const char **words);
struct choice choice_of(const char **words, const char *host);
bool product_check(const struct product *product, const struct panel *panel, GError **error);

/* spelling.c */
const char *spell_setting(const char *word);
const char **spell_settings(const char **words);
const char *spell_number(const char *name, const char *text, GError **error);

/* A GPIO on a board's headers */
struct pin {
	const char *id;		/* as a setting holds it */
	const char *name;	/* as people are told */
	const char *controller;	/* its label in the tree */
	const char *path;	/* of that controller, if the pin comes from the tree */
	const char **names;	/* then all that it may be called */
	unsigned int line;
	unsigned int bank_size;	/* if a line takes two cells */
	int pad;		/* an offset in the pin controller, or -1 */
	const char *pad_path;	/* of that controller, if the SoC has several */
	bool free;		/* a panel may have it as a GPIO */
	const char **signals;	/* BUS:SIGNAL:MODE for the buses that it can serve */
};

/* An I2C or SPI controller in a board's tree */
struct bus {
	const char *name;	/* a label, an alias or its node's name */
	const char *kind, *path;
	const char *alias;	/* or NULL */
	const char *target;	/* for an overlay: its label, or else its path */
	const char **names;	/* all that it may be called */
	const char **children;	/* their nodes' names */
	unsigned int selects;	/* if the tree says how many */
	bool on, has_pins;
};

/* What a model of board offers to a panel */
struct header {
	const char *model;
	const char **defaults;		/* files of catalogue/boards/ */
	GPtrArray *pins;
	GPtrArray *buses;		/* or NULL, where they go by numbers */
	const struct soc *soc;		/* if an overlay must set its pads */
	const char *yielding;		/* in the place of its board's */
	const char *host;		/* for the products that plug onto it */
	const char *ground, *power;
	const char *i2c_reset;		/* the pin for a maker's module on I2C */
	const char *bus_name;		/* of an I2C bus that has no number */
	/* Returns the pin's id. */
	const char *(*read_pin)(const struct header *header, const char *setting, const char *text,
				GError **error);
};

struct bus_pin {
	const char *signal;
	const struct pin *pin;
	unsigned int mode;
};

enum setting_type { FLAG, NUMBER, TEXT, PIN };

struct setting {
	const char *name;
	enum setting_type type;
	const char *property;	/* of the panel's node, if it sets just one */
	const char *limit;	/* as catalogue/limits writes them */
	const char *unusable;	/* the reason */
	const char *value;	/* NULL if it has none; a flag's is "on" */
	bool given;		/* so the boot file keeps it */
};

struct panel {
	const struct header *header;
	const struct module *module;
	const char *interface;	/* i2c, spi, spi3, 8080 or 6800 */
	const char *kind;	/* of its overlay: i2c, spi or parallel */
	GPtrArray *settings;

	/* From its board: */
	const struct bus *bus;	/* if its header has buses */
	const char *adapter;	/* then that I2C bus's number, while it is running */
	GPtrArray *bus_pins;
	const char *bus_path;	/* if the overlay cannot find the bus by number */
	const char *note;	/* on the wiring of that bus, and on a clash of its pins */
	const char *caution;	/* on the rest of the wiring */

	/* After a refusal: the setting at fault, and whether no value of it would do. */
	const char *culprit;
	bool ruled_out;
};

/* Places on a bus, in the same words for our panels and for other devices */
#define ON_SPI		"chip select %u of %s"
#define ON_I2C		"address 0x%02x on %s"
#define ON_CHANNEL	"address 0x%02x on channel %u of the multiplexer 0x%02x on %s"

/* panel.c */
const char *kind_of_interface(const char *interface);
void panel_start(struct panel *panel, const struct header *header, const struct module *module,
		 const char *interface);
struct setting *panel_setting(const struct panel *panel, const char *name);
const char *panel_value(const struct panel *panel, const char *name);
unsigned int panel_number(const struct panel *panel, const char *name);
bool panel_given(const struct panel *panel, const char *name);
void panel_give(struct panel *panel, const char *name, const char *value);
const char **panel_settings(const struct panel *panel);
const char **panel_words(const struct panel *panel);
const char *panel_bus(const struct panel *panel);
const char *panel_place(const struct panel *panel);
const struct pin *panel_pin(const struct panel *panel, const char *line);
const struct button *button_named(const char *name);
bool panel_has_buttons(const struct panel *panel, const char *device);
const char **setting_choices(const struct setting *setting);
const struct pin *header_pin(const struct header *header, const char *id);
const char **header_setting_names(const struct header *header);

static inline bool panel_is(const struct panel *panel, const char *kind)
{
	return same(panel->kind, kind);
}

/* settings.c */
const char *settings_interface(const struct module *module, const char **words, GError **error);
bool settings_read(struct panel *panel, const struct header *header, const char **words,
		   GError **error);
bool settings_check_knob(const struct panel *panel, GError **error);
bool settings_rule_out(struct panel *panel, const char *name, const char *reason, GError **error);

/* wiring.c */
bool wiring_has_role(const struct panel *panel, const char *roles);
const char *wiring_text(const struct panel *panel, const struct product *product);
const char *connection_text(const struct choice *choice, const struct panel *panel);

#endif
