// SPDX-License-Identifier: GPL-2.0-only
/* A panel's files in sysfs. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "device/device.h"
#include "device/settings.h"
#include "device/sysfs.h"

struct tp_setting_file {
	struct device_attribute file;
	const struct tp_setting *setting;
};

static struct tp_worker *tp_worker_of(struct device *dev)
{
	struct tp_device *tp = dev_get_drvdata(dev);

	return &tp->worker;
}

static const struct tp_setting *tp_setting_of(struct device_attribute *attr)
{
	return container_of(attr, struct tp_setting_file, file)->setting;
}

static ssize_t tp_store_number(struct tp_worker *worker, u32 *setting, u32 min, u32 max,
			       const char *buf, size_t len)
{
	u32 value;
	int ret;

	ret = kstrtou32(buf, 10, &value);
	if (ret)
		return ret;
	if (value < min || value > max)
		return -ERANGE;

	tp_worker_set(worker, setting, value);

	return len;
}

static ssize_t tp_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u32 *value = tp_setting_value(&tp_worker_of(dev)->settings, tp_setting_of(attr));

	return sysfs_emit(buf, "%u\n", READ_ONCE(*value));
}

static ssize_t tp_setting_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t len)
{
	const struct tp_setting *setting = tp_setting_of(attr);
	struct tp_worker *worker = tp_worker_of(dev);

	return tp_store_number(worker, tp_setting_value(&worker->settings, setting), setting->min,
			       setting->max, buf, len);
}

#define SETTING_FILE(name, id)						\
	struct tp_setting_file tp_##name = {				\
		__ATTR(name, 0644, tp_setting_show, tp_setting_store),	\
		&tp_setting_table[id],					\
	}

static SETTING_FILE(threshold, TP_THRESHOLD);
static SETTING_FILE(invert, TP_INVERT);
static SETTING_FILE(refresh_interval, TP_REFRESH_INTERVAL);
static SETTING_FILE(relight, TP_RELIGHT);
static SETTING_FILE(dim_timeout, TP_DIM_TIMEOUT);
static SETTING_FILE(dim_brightness, TP_DIM_BRIGHTNESS);
static SETTING_FILE(shift_interval, TP_SHIFT_INTERVAL);
static SETTING_FILE(keep_picture, TP_KEEP_PICTURE);

static ssize_t console_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t len)
{
	struct tp_device *tp = dev_get_drvdata(dev);
	ssize_t ret;

	mutex_lock(&tp->fbdev_lock);
	ret = tp_setting_store(dev, attr, buf, len);
	if (ret > 0)
		tp_fbdev_allow_console(tp->fbdev, tp->worker.settings.console);
	mutex_unlock(&tp->fbdev_lock);

	return ret;
}

static struct tp_setting_file tp_console = {
	__ATTR(console, 0644, tp_setting_show, console_store), &tp_setting_table[TP_CONSOLE],
};

static ssize_t shows_console_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tp_device *tp = dev_get_drvdata(dev);
	bool shows;

	mutex_lock(&tp->fbdev_lock);
	shows = tp_fbdev_shows_console(tp->fbdev);
	mutex_unlock(&tp->fbdev_lock);

	return sysfs_emit(buf, "%d\n", shows);
}
static DEVICE_ATTR_RO(shows_console);

static ssize_t reset_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t len)
{
	struct tp_worker *worker = tp_worker_of(dev);

	return tp_store_number(worker, &worker->settings.reset, 1, 1, buf, len);
}
static DEVICE_ATTR_WO(reset);

static ssize_t dark_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(tp_worker_of(dev)->settings.dark));
}

static ssize_t dark_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t len)
{
	struct tp_worker *worker = tp_worker_of(dev);

	return tp_store_number(worker, &worker->settings.dark, 0, 1, buf, len);
}
static DEVICE_ATTR_RW(dark);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tp_worker *worker = tp_worker_of(dev);

	return sysfs_emit(buf, "%s\n", tp_dither_names[READ_ONCE(worker->settings.tone.dither)]);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t len)
{
	struct tp_worker *worker = tp_worker_of(dev);
	int dither = sysfs_match_string(tp_dither_names, buf);

	if (dither < 0)
		return dither;

	tp_worker_set(worker, &worker->settings.tone.dither, dither);

	return len;
}
static DEVICE_ATTR_RW(dither);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tp_worker *worker = tp_worker_of(dev);

	if (READ_ONCE(worker->retry_ms))
		return sysfs_emit(buf, "unreachable\n");

	return sysfs_emit(buf, "%s\n", READ_ONCE(worker->chip.lit) ? "on" : "off");
}
static DEVICE_ATTR_RO(state);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *label;

	if (device_property_read_string(dev, "label", &label))
		return 0;

	return sysfs_emit(buf, "%s\n", label);
}
static DEVICE_ATTR_RO(label);

static ssize_t levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", BIT(tp_worker_of(dev)->chip.controller->format.bits));
}
static DEVICE_ATTR_RO(levels);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tp_worker *worker = tp_worker_of(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(worker->settings.contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t len)
{
	struct tp_worker *worker = tp_worker_of(dev);

	return tp_store_number(worker, &worker->settings.contrast, worker->chip.glass.contrast_min,
			       worker->chip.glass.contrast_max, buf, len);
}
static DEVICE_ATTR_RW(contrast);

static ssize_t contrast_min_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tp_worker *worker = tp_worker_of(dev);

	return sysfs_emit(buf, "%u\n", worker->chip.glass.contrast_min);
}
static DEVICE_ATTR_RO(contrast_min);

static ssize_t contrast_max_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tp_worker *worker = tp_worker_of(dev);

	return sysfs_emit(buf, "%u\n", worker->chip.glass.contrast_max);
}
static DEVICE_ATTR_RO(contrast_max);

static struct attribute *tp_common_files[] = {
	&dev_attr_state.attr,
	&dev_attr_dark.attr,
	&dev_attr_label.attr,
	&dev_attr_levels.attr,
	&dev_attr_dither.attr,
	&tp_threshold.file.attr,
	&tp_invert.file.attr,
	&tp_refresh_interval.file.attr,
	&tp_relight.file.attr,
	&tp_console.file.attr,
	&dev_attr_shows_console.attr,
	&tp_keep_picture.file.attr,
	&dev_attr_reset.attr,
	NULL
};

static struct attribute *tp_oled_files[] = {
	&tp_dim_timeout.file.attr,
	&tp_dim_brightness.file.attr,
	&tp_shift_interval.file.attr,
	NULL
};

static struct attribute *tp_lcd_files[] = {
	&dev_attr_contrast.attr,
	&dev_attr_contrast_min.attr,
	&dev_attr_contrast_max.attr,
	NULL
};

static const struct tp_chip *tp_chip_of(struct kobject *kobj)
{
	return &tp_worker_of(kobj_to_dev(kobj))->chip;
}

static umode_t tp_common_file_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &tp_keep_picture.file.attr && !tp_can_keep_picture(tp_chip_of(kobj)))
		return 0;

	return attr->mode;
}

static umode_t tp_lcd_file_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct tp_controller *controller = tp_chip_of(kobj)->controller;

	return controller->is_lcd && controller->max.contrast ? attr->mode : 0;
}

static umode_t tp_oled_file_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	return tp_chip_of(kobj)->controller->is_lcd ? 0 : attr->mode;
}

static const struct attribute_group tp_oled_group = {
	.attrs = tp_oled_files,
	.is_visible = tp_oled_file_mode,
};

static const struct attribute_group tp_common_group = {
	.attrs = tp_common_files,
	.is_visible = tp_common_file_mode,
};

static const struct attribute_group tp_lcd_group = {
	.attrs = tp_lcd_files,
	.is_visible = tp_lcd_file_mode,
};

const struct attribute_group *tp_groups[] = {
	&tp_common_group,
	&tp_oled_group,
	&tp_lcd_group,
	NULL
};
