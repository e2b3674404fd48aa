// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: probe, suspend, shutdown and removal. */

#include <linux/mm.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/slab.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "compat/compat.h"
#include "device/brightness.h"
#include "device/debugfs.h"
#include "device/device.h"
#include "device/probe.h"
#include "device/properties.h"
#include "device/settings.h"
#include "device/sysfs.h"
#include "kms/buffer.h"

DEFINE_DRM_GEM_FOPS(tp_fops);

static const struct drm_driver tp_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &tp_fops,
	.postclose = tp_compat_postclose,
	.gem_create_object = tp_buffer_create,
	.gem_prime_import = tp_buffer_import,
	TP_GEM_SHMEM_DRIVER_OPS,
	.debugfs_init = tp_debugfs_init,
	.name = "tinypanel",
	.desc = "Small monochrome and greyscale panels",
	.major = 1,
	TP_DRIVER_DATE
};

static void tp_free_pixels(struct drm_device *drm, void *pixels)
{
	kvfree(pixels);
}

static int tp_create_canvas(struct drm_device *drm, const struct tp_chip *chip,
			    struct tp_canvas *canvas)
{
	const struct tp_glass *glass = &chip->glass;
	struct tp_orientation orientation;
	struct tp_layout layout;
	int ret;

	ret = tp_read_orientation(drm->dev, glass, &orientation);
	if (ret)
		return ret;

	tp_layout_init(&layout, &chip->controller->format, glass->width, glass->height,
		       glass->col_offset);
	tp_canvas_init(canvas, &layout, &orientation);

	canvas->packed = drmm_kzalloc(drm, tp_layout_size(&layout), GFP_KERNEL);
	if (!canvas->packed)
		return -ENOMEM;

	canvas->pixels = kvmalloc_array(glass->width * glass->height, sizeof(u32), GFP_KERNEL);
	if (!canvas->pixels)
		return -ENOMEM;

	tp_canvas_clear(canvas);

	return drmm_add_action_or_reset(drm, tp_free_pixels, canvas->pixels);
}

static void tp_wake(struct tp_kms *kms)
{
	tp_worker_wake(&to_tp_device(&kms->drm)->worker);
}

int tp_probe(struct device *dev, const struct tp_panel *panel, struct tp_bus *bus)
{
	struct tp_device *tp;
	struct tp_chip *chip;
	struct tp_kms *kms;
	u16 fbdev_bpp;
	int ret;

	tp = devm_drm_dev_alloc(dev, &tp_drm_driver, struct tp_device, kms.drm);
	if (IS_ERR(tp))
		return PTR_ERR(tp);

	dev_set_drvdata(dev, tp);
	chip = &tp->worker.chip;
	kms = &tp->kms;
	kms->wake = tp_wake;

	ret = drmm_mutex_init(&kms->drm, &kms->scene.lock) ?:
	      drmm_mutex_init(&kms->drm, &tp->fbdev_lock) ?:
	      tp_read_glass(dev, panel, chip) ?:
	      tp_read_settings(dev, chip, &tp->worker.settings) ?:
	      tp_read_fbdev_bpp(dev, &fbdev_bpp) ?:
	      tp_create_canvas(&kms->drm, chip, &kms->scene.canvas) ?:
	      tp_worker_init(dev, &tp->worker, &kms->scene, bus) ?:
	      tp_brightness_init(&tp->worker);
	if (ret)
		return ret;

	/* Whoever finds /dev/fbN uses these at once. As dev_groups they would come after it. */
	ret = device_add_groups(dev, tp_groups);
	if (ret)
		return ret;

	ret = tp_kms_init(kms, chip->glass.width_mm, chip->glass.height_mm) ?:
	      drm_dev_register(&kms->drm, 0);
	if (ret) {
		device_remove_groups(dev, tp_groups);
		return ret;
	}

	mutex_lock(&tp->fbdev_lock);
	tp->fbdev = tp_fbdev_create(&kms->drm, &(struct tp_fbdev_setup){
		.mode = &kms->mode,
		.redraw = tp_kms_redraw,
		.levels = BIT(chip->controller->format.bits),
		.bpp = fbdev_bpp,
		.console = tp->worker.settings.console,
	});
	mutex_unlock(&tp->fbdev_lock);

	return 0;
}

/* For removal too: a Raspberry Pi's SPI host unbinds its devices as the system goes down. */
static void tp_leave_last_words(struct tp_device *tp)
{
	if (system_state <= SYSTEM_RUNNING || !READ_ONCE(tp->worker.settings.keep_picture))
		return;

	tp_fbdev_flush(tp->fbdev);
	tp_worker_retire(&tp->worker);
}

static void tp_stop(struct tp_device *tp)
{
	drm_atomic_helper_shutdown(&tp->kms.drm);
	tp_worker_halt(&tp->worker);
}

void tp_shutdown(struct device *dev)
{
	struct tp_device *tp = dev_get_drvdata(dev);

	tp_leave_last_words(tp);
	tp_stop(tp);
}

void tp_remove(struct device *dev)
{
	struct tp_device *tp = dev_get_drvdata(dev);

	device_remove_groups(dev, tp_groups);
	tp_leave_last_words(tp);
	tp->fbdev = NULL;
	drm_dev_unplug(&tp->kms.drm);
	tp_stop(tp);
}

static int tp_suspend(struct device *dev)
{
	struct tp_device *tp = dev_get_drvdata(dev);
	int ret;

	ret = drm_mode_config_helper_suspend(&tp->kms.drm);
	if (ret)
		return ret;

	tp_worker_halt(&tp->worker);

	return 0;
}

static int tp_resume(struct device *dev)
{
	struct tp_device *tp = dev_get_drvdata(dev);

	tp_worker_resume(&tp->worker);

	return drm_mode_config_helper_resume(&tp->kms.drm);
}

DEFINE_SIMPLE_DEV_PM_OPS(tp_pm_ops, tp_suspend, tp_resume);

MODULE_DESCRIPTION("DRM core and buses for small monochrome and greyscale panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(TP_VERSION);
