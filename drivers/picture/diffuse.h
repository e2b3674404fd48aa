/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TINYPANEL_DIFFUSE_H
#define TINYPANEL_DIFFUSE_H

#include "picture/canvas-types.h"

bool tp_diffuse_row(struct tp_diffusion *diffusion, const u32 *xrgb, unsigned int count,
		    unsigned int white);

#endif
