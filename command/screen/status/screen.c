// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <linux/fb.h>

#include "screen/status/screen.h"

/* Time to read: for so long a key lights the glass at night, and holds its page. */
#define GLANCE_MS	30000
/* A look that is meant for the same moment can come a little early. */
#define SLACK_MS	500

/* Returns whether there is a new one. */
static bool reload(struct screen *screen, bool afresh)
{
	static struct layout_source source;
	char path[PATH_MAX];
	struct layout *layout;

	layout_path(screen->root, screen->panel.label, screen->file, path);
	layout_fetch(&source, path, !screen->file);
	if (!afresh && source.error == screen->source.error && source.len == screen->source.len &&
	    !memcmp(source.bytes, screen->source.bytes, source.len))
		return false;

	screen->source = source;
	layout = layout_parse(&source, screen->panel.canvas.height);
	if (*layout->mistake) {
		warnx("%s %s", path, layout->mistake);
		free(layout);
		if (screen->layout)
			return false;
		source.len = 0;
		source.error = 0;
		layout = layout_parse(&source, screen->panel.canvas.height);
	}
	free(screen->layout);
	screen->layout = layout;
	screen->turn = 0;
	screen->turn_ms = now_ms() + layout->turn * 1000LL;
	screen->told_of_key = false;
	key_close(&screen->keys);

	return true;
}

static bool start(struct screen *screen)
{
	screen->open = panel_open(&screen->panel, screen->root, screen->name);
	if (!screen->open && !screen->told_of_panel)
		warnx("waiting for %s; tinypanel status says why it is not there",
		      screen->name ?: "the panel");
	screen->told_of_panel = true;
	if (!screen->open)
		return false;

	panel_check_access(&screen->panel);
	wear_start(&screen->wear, &screen->panel);
	screen->dark = false;
	screen->watch = inotify_init1(IN_NONBLOCK);
	inotify_add_watch(screen->watch, screen->panel.node, IN_ATTRIB);

	return true;
}

static void leave(struct screen *screen)
{
	wear_stop(&screen->wear);
	panel_close(&screen->panel);
	close_file(&screen->watch);
	key_close(&screen->keys);
	screen->open = false;
}

/* By panel_announce(), or by tinypanel on */
static bool was_touched(const struct screen *screen)
{
	struct inotify_event event;
	bool touched = false;

	while (read(screen->watch, &event, sizeof(event)) > 0)
		touched = true;

	return touched;
}

/* Returns whether a key was pressed. On dark glass it only wakes. */
static bool turn_page(struct screen *screen, int64_t now)
{
	const struct layout *layout = screen->layout;
	int steps;

	/* The panel's own buttons have its label. */
	if (!key_open(&screen->keys, layout->key ?: screen->panel.label) && layout->key &&
	    !screen->told_of_key)
		warnx("waiting for the input device %s", layout->key);
	screen->told_of_key = true;

	if (key_read(&screen->keys, &steps)) {
		if (!screen->dark)
			screen->turn += steps < 0 ? -steps * (layout->page_count - 1) : steps;
		screen->turn_ms = now + MAX(GLANCE_MS, layout->turn * 1000LL);
		return true;
	}
	if (layout->turn && now + SLACK_MS >= screen->turn_ms) {
		screen->turn += !screen->dark;
		screen->turn_ms = now + layout->turn * 1000LL;
	}

	return false;
}

static bool is_within_hours(const struct layout *layout)
{
	struct tm now;
	int minute;

	if (layout->until - layout->from == DAY_MINUTES)
		return true;
	now = local_time();
	minute = 60 * now.tm_hour + now.tm_min;
	if (layout->from < layout->until)
		return minute >= layout->from && minute < layout->until;

	return minute >= layout->from || minute < layout->until;
}

static bool should_be_dark(const struct screen *screen, int64_t now)
{
	const struct layout *layout = screen->layout;

	if (layout->idle && now - screen->news_ms >= layout->idle * 1000LL)
		return true;

	return !is_within_hours(layout) && now - screen->woken_ms >= GLANCE_MS;
}

/* Another program's picture stands until it is cleared, and is spared like our own. */
static void update(struct screen *screen, int file, enum panel_content content, bool woken,
		   const struct facts *facts)
{
	struct panel *panel = &screen->panel;
	int64_t now = now_ms();
	bool dark;

	woken |= turn_page(screen, now);
	if (woken) {
		screen->woken_ms = now;
		screen->news_ms = now;
	}
	dark = should_be_dark(screen, now);
	wear_update(&screen->wear, screen->news_ms);
	layout_sample(screen->layout, facts);

	if (content == PANEL_BLANK)
		panel_keep_console_off(panel);
	if (content != PANEL_OTHERS && !dark) {
		layout_draw(screen->layout, &panel->canvas, facts, screen->turn);
		panel_write(panel, file);
	}
	if (content == PANEL_BLANK)
		panel_wake(panel);
	else if (dark != screen->dark)
		write_number(panel->framebuffer, "blank", dark ? FB_BLANK_POWERDOWN : 0);
	screen->dark = dark;
}

void screen_look(struct screen *screen, const struct facts *facts, bool new_address)
{
	enum panel_content content = PANEL_BLANK;
	uint32_t checksum = 0;
	bool first = !screen->open, woken;
	int file;

	if (first && !start(screen))
		return;

	woken = reload(screen, first);
	woken |= was_touched(screen);
	if (new_address)
		screen->news_ms = now_ms();

	file = panel_lock(&screen->panel);
	if (!first)
		content = panel_content(&screen->panel, file, &checksum);
	/* A console that is back on the glass was not drawn by a program. */
	if (content == PANEL_OTHERS && read_number(screen->panel.device, "shows_console", 0))
		content = PANEL_BLANK;
	woken |= content == PANEL_BLANK || checksum != screen->checksum;
	screen->checksum = checksum;

	if (content == PANEL_GONE)
		leave(screen);
	else
		update(screen, file, content, woken, facts);
	close_file(&file);
}

/* Figures that are no longer true must not stay lit. */
void screen_stop(struct screen *screen)
{
	if (screen->open) {
		canvas_blank(&screen->panel.canvas);
		panel_replace(&screen->panel);
		if (screen->dark)
			panel_wake(&screen->panel);
		leave(screen);
	}
	free(screen->layout);
}
