// SPDX-License-Identifier: GPL-2.0-only
/* A panel's wiring, as module pin to header pin. catalogue/pins/README explains the roles. */

#include "catalogue/catalogue.h"

/* The columns of a table before those of the interfaces */
enum { PIN_NUMBER, PIN_NAME, FIRST_ROLE };

struct module_pin {
	const char *number, *name, *role, *words;
};

struct wiring {
	const struct panel *panel;
	GPtrArray *pins;
	const char **notes;
	const char *supply;	/* the name of the pin for the logic supply */
	bool bare;
};

static void take_row(struct wiring *wiring, const char **heading, const char **row)
{
	size_t columns = words_count(heading);

	for (size_t i = FIRST_ROLE; i < columns && columns <= words_count(row); i++) {
		if (!same(heading[i], wiring->panel->interface) || same(row[i], "-"))
			continue;
		array_add(wiring->pins, POOLED((struct module_pin){
			row[PIN_NUMBER], row[PIN_NAME], row[i], words_join(row + columns, " ") }));
		if (same(row[i], "vdd"))
			wiring->supply = row[PIN_NAME];
	}
}

/* Returns whether that table has the panel's interface. */
static bool read_table(struct wiring *wiring, const struct panel *panel, const char *file)
{
	const char **heading = NULL;

	*wiring = (struct wiring){ .panel = panel, .pins = pool_array() };
	for_each_row(line, module_pins) {
		if (!same(line->file, file))
			continue;
		if (!heading)
			heading = words_split(line->text, " ");
		else if (text_after(line->text, "note "))
			wiring->notes = words_add(wiring->notes, text_after(line->text, "note "));
		else if (same(line->text, "bare"))
			wiring->bare = true;
		else
			take_row(wiring, heading, words_split(line->text, " "));
	}

	return words_have(heading, panel->interface);
}

static struct wiring wiring_of(const struct panel *panel, const struct product *product)
{
	struct wiring wiring;

	if ((!product || !read_table(&wiring, panel, product->name)) &&
	    !read_table(&wiring, panel, panel->module->pins))
		read_table(&wiring, panel, "generic");

	return wiring;
}

static bool has_role(const struct wiring *wiring, const char *roles)
{
	const struct module_pin *pin;

	for_each_item(pin, wiring->pins)
		if (among(pin->role, roles))
			return true;

	return false;
}

/* @roles are alternatives, as for among(). */
bool wiring_has_role(const struct panel *panel, const char *roles)
{
	const struct wiring wiring = wiring_of(panel, NULL);

	return has_role(&wiring, roles);
}

static const struct pin *pin_of(const struct panel *panel, const char *role)
{
	const struct pin *pin = panel_pin(panel, role);
	const struct bus_pin *on_bus;

	for_each_item(on_bus, panel->bus_pins)
		if (!pin && same(on_bus->signal, role))
			pin = on_bus->pin;

	return pin;
}

/* A GPIO can work a switch, but cannot feed a panel. */
static const char *switched(const struct panel *panel, const char *supply, const char *source)
{
	const struct pin *pin = pin_of(panel, supply);

	return pin ? textf("%s, through a switch that %s turns on", source, pin->name) : source;
}

/* The header's 3.3 V would meet a module's 5 V, or feed one whose supply is switched off. */
static const char *rail(const struct wiring *wiring, bool high)
{
	return high ? textf("the module's %s", wiring->supply) :
		      textf("ground, %s", wiring->panel->header->ground);
}

/* The module may already tie the pin to the other rail, unless it is bare glass. */
static const char *strap(const struct wiring *wiring, bool high)
{
	return textf("%s%s", rail(wiring, high), wiring->bare ? "" : ", through 470 ohm");
}

static const char *destination(const struct wiring *wiring, const char *role)
{
	const struct panel *panel = wiring->panel;
	const struct pin *pin = pin_of(panel, same(role, "vcc_on") ? "vcc" : role);

	if (panel_value(panel, "channel") && among(role, "sda|scl"))
		return textf("%s of the multiplexer's channel %s", text_upper(role),
			     panel_value(panel, "channel"));
	/* On another version of the module this pin is a supply, or is tied to one. */
	if (pin && among(role, "vcc_on|extcomin"))
		return textf("%s, through 1 kohm", pin->name);
	if (pin)
		return pin->name;

	if (same(role, "gnd"))
		return rail(wiring, false);
	if (same(role, "open") || button_named(role))
		return "not connected";
	if (same(role, "reset"))
		return textf("%s, through 10 kohm, with 1 uF to ground", rail(wiring, true));
	if (same(role, "sa0"))
		return strap(wiring, panel_number(panel, "address") & 1);
	if (same(role, "extmode"))
		return strap(wiring, pin_of(panel, "extcomin"));
	if (among(role, "high|rd|vcc_on"))
		return strap(wiring, true);
	if (among(role, "low|rw|extcomin") || panel_is(panel, "parallel"))
		return strap(wiring, false);

	return textf("%s's %s", panel_bus(panel), text_upper(role));
}

static const char *wire(const struct wiring *wiring, const struct module_pin *pin)
{
	const struct panel *panel = wiring->panel;

	if (same(pin->role, "part"))
		return pin->words;
	if (same(pin->role, "vdd") && !*pin->words)
		return switched(panel, pin->role, textf("3.3 V, %s", panel->header->power));
	if (among(pin->role, "vdd|vcc|led"))
		return switched(panel, pin->role, pin->words);

	return textf("%s%s%s", destination(wiring, pin->role), *pin->words ? "; " : "", pin->words);
}

static const char *row_text(const char *number, const char *name, const char *wire)
{
	return textf("  %-*s %-8s -> %s", text_after(number, "EXP") ? 7 : 5, number, name, wire);
}

/* Those that are no part of the module, or of the @product, which may be NULL */
static const char **button_rows(const struct wiring *wiring, const struct product *product)
{
	const struct extra *extra = product_extra(product);
	const char **own = extra ? words_split(extra->buttons, ",") : NULL, **lines = NULL;
	const struct panel *panel = wiring->panel;
	bool high = panel_value(panel, "buttons_high");

	for_each_row(button, buttons) {
		const struct pin *pin = panel_pin(panel, button->name);

		if (!pin || has_role(wiring, button->name) ||
		    words_have(own, textf("%s_pin=%s", button->name, pin->id)))
			continue;
		lines = words_add(lines, row_text("-", text_upper(button->name),
						  textf("%s; the switch's other side to %s",
							pin->name, high ? "3.3 V" : "ground")));
	}
	/* Rockchip's GPIO driver ignores a request for one. */
	if (lines && !panel->header->model && !panel->header->host)
		lines = words_add(lines, textf("This board may not pull those pins by itself: give each 10 kohm to %s.",
					       high ? "ground" : "3.3 V"));

	return lines;
}

/* Lines, without the last one's end. Without a @product, the panel's label may tell it. */
const char *wiring_text(const struct panel *panel, const struct product *product)
{
	const char **lines = WORDS(textf("Wiring of %s on %s. Turn the power off first.",
					 panel->module->name, panel->interface));
	const struct product *known = product ?: product_labelled(panel_value(panel, "label"),
								  panel->module);
	const struct wiring wiring = wiring_of(panel, known);
	const struct module_pin *pin;

	for_each_item(pin, wiring.pins)
		lines = words_add(lines, row_text(pin->number, pin->name, wire(&wiring, pin)));
	for_each_word(supply, WORDS("vcc", "vbat", "led"))
		if (pin_of(panel, supply) && !has_role(&wiring, textf("%s|%s_on", supply, supply)))
			lines = words_add(lines, row_text("-", text_upper(supply),
							  switched(panel, supply, "its supply")));

	lines = words_concat(lines, button_rows(&wiring, known));
	lines = words_add(words_concat(lines, wiring.notes), panel->note);

	return words_join(words_add(lines, panel->caution), "\n");
}

const char *connection_text(const struct choice *choice, const struct panel *panel)
{
	const struct product *product = choice->product;
	const char *how;

	if (!choice->plugs_on)
		return wiring_text(panel, product);

	how = same(product->fits, "case") ? "is put together as its maker shows" :
					    "plugs onto the header, from pin 1";

	return words_join(words_concat(WORDS(textf("The %s %s. Turn the power off first.",
						   product->box, how)),
				       button_rows(&(struct wiring){ .panel = panel }, product)),
			  "\n");
}
