// SPDX-License-Identifier: GPL-2.0-only
#include <poll.h>
#include <string.h>
#include <sys/socket.h>

#include <linux/rtnetlink.h>

#include "screen/status/follow.h"
#include "screen/status/screen.h"

/* Each screen's own follow. */
enum { SIGNALS, NETWORK, EVENTS };

static int listen_to_network(void)
{
	const struct sockaddr_nl changes = {
		.nl_family = AF_NETLINK,
		.nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV4_ROUTE |
			     RTMGRP_IPV6_IFADDR,
	};
	int network = socket(AF_NETLINK, SOCK_RAW | SOCK_NONBLOCK, NETLINK_ROUTE);

	if (bind(network, (const struct sockaddr *)&changes, sizeof(changes)))
		warn("new addresses will take some seconds to show");

	return network;
}

/* Just after the clock's own steps, so that a minute shows as it begins */
static int ms_to_next(int tick_seconds)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);

	return (tick_seconds - now.tv_sec % tick_seconds) * 1000 - now.tv_nsec / 1000000 + 10;
}

void status_follow(const char *root, char **names, int count, const char *file)
{
	int screen_count = MAX(count, 1);
	struct screen *screens = zeroed(screen_count, sizeof(*screens));
	struct pollfd *events = zeroed(EVENTS + (1 + KEY_DEVICES) * screen_count, sizeof(*events));
	struct facts facts, before = { .load = 0 };
	char message;

	events[SIGNALS] = (struct pollfd){ catch_ending_signals(), POLLIN, 0 };
	events[NETWORK] = (struct pollfd){ listen_to_network(), POLLIN, 0 };
	for (int i = 0; i < screen_count; i++)
		screens[i] = (struct screen){ .root = root, .name = names[i], .file = file,
					      .watch = -1, .keys.files = { -1, -1 } };

	while (!events[SIGNALS].revents) {
		struct pollfd *next = events + EVENTS;
		int tick = TICK_SECONDS;

		while (recv(events[NETWORK].fd, &message, 1, 0) > 0)
			;
		facts_gather(&facts, root);
		for (struct screen *screen = screens; screen < screens + screen_count; screen++) {
			screen_look(screen, &facts, memcmp(facts.addresses, before.addresses,
							   sizeof(facts.addresses)));
			tick = MIN(tick, screen->open ? screen->layout->tick : 1);
			*next++ = (struct pollfd){ screen->watch, POLLIN, 0 };
			for (int i = 0; i < KEY_DEVICES; i++)
				*next++ = (struct pollfd){ screen->keys.files[i], POLLIN, 0 };
		}
		before = facts;
		poll(events, next - events, ms_to_next(tick));
	}

	for (int i = 0; i < screen_count; i++)
		screen_stop(&screens[i]);
	free(events);
	free(screens);
}
