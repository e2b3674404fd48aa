/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TINYPANEL_DEVICE_H
#define TINYPANEL_DEVICE_H

#include "chip/worker.h"
#include "fbdev/fbdev.h"
#include "kms/kms.h"

/*
 * One panel. Open files keep this alive after unbind, when @fbdev and all that the worker points
 * to are gone: KMS wakes the worker inside drm_dev_enter() only.
 */
struct tp_device {
	struct tp_kms kms;
	struct tp_worker worker;
	struct mutex fbdev_lock; /* makes sysfs wait while probe creates @fbdev */
	struct tp_fbdev *fbdev;
};

static inline struct tp_device *to_tp_device(struct drm_device *drm)
{
	return container_of(drm, struct tp_device, kms.drm);
}

#endif
