// SPDX-License-Identifier: GPL-2.0-only
/* Registers a controller family's drivers, and joins each panel to its bus. */

#include <linux/export.h>
#include <linux/i2c.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "compat/compat.h"
#include "device/family.h"
#include "device/named.h"
#include "device/probe.h"

struct tp_bus_drivers {
	struct i2c_driver i2c;
	struct spi_driver spi;
	struct platform_driver parallel;
};

static bool tp_panel_has_bus(const struct tp_panel *panel, unsigned int buses)
{
	return buses & (panel->module_buses ?: panel->controller->buses);
}

static struct tp_bus *tp_connect_spi(struct spi_device *spi, const struct tp_panel *panel)
{
	const struct tp_bus_spec *spec = &panel->controller->bus_spec;
	bool has_dc = device_property_present(&spi->dev, "dc-gpios");

	if (has_dc && !tp_panel_has_bus(panel, TP_BUS_SPI))
		return dev_err_ptr_probe(&spi->dev, -EINVAL,
					 "dc-gpios: this %s panel has 3-wire SPI only\n",
					 panel->controller->name);
	if (has_dc)
		return tp_spi_create(spi, spec);

	if (!tp_panel_has_bus(panel, TP_BUS_SPI_3WIRE))
		return dev_err_ptr_probe(&spi->dev, -EINVAL,
					 "dc-gpios is missing, and this %s panel has no 3-wire SPI\n",
					 panel->controller->name);

	if (spec->framing.size)
		return tp_spi_framed_create(spi, spec);

	return tp_spi_3wire_create(spi, spec);
}

/* @kind is the TP_BUS_* that @dev is on. */
static int tp_probe_on(struct device *dev, const struct tp_panel *panel, unsigned int kind,
		       const char *bus_name)
{
	struct tp_bus *bus;

	if (!panel)
		return -ENODEV;
	if (!tp_panel_has_bus(panel, kind))
		return dev_err_probe(dev, -EINVAL,
				     "compatible: this %s panel has no %s interface\n",
				     panel->controller->name, bus_name);

	if (kind == TP_BUS_I2C)
		bus = tp_i2c_create(to_i2c_client(dev), &panel->controller->bus_spec);
	else if (kind & TP_BUS_SPI)
		bus = tp_connect_spi(to_spi_device(dev), panel);
	else
		bus = tp_parallel_create(dev, &panel->controller->bus_spec);

	return IS_ERR(bus) ? PTR_ERR(bus) : tp_probe(dev, panel, bus);
}

static const struct tp_panel *tp_panel_named(const struct of_device_id *id, const char *name)
{
	while (id->data && strcmp(strchr(id->compatible, ',') + 1, name))
		id++;

	return id->data;
}

static int tp_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	const struct tp_panel *panel = device_get_match_data(dev);
	int ret;

	if (!dev_fwnode(dev)) {
		panel = tp_panel_named(dev->driver->of_match_table, client->name);
		ret = tp_named_add_properties(dev);
		if (ret)
			return ret;
	}

	return tp_probe_on(dev, panel, TP_BUS_I2C, "I2C");
}

static void tp_i2c_remove(struct i2c_client *client)
{
	tp_remove(&client->dev);
}

static void tp_i2c_shutdown(struct i2c_client *client)
{
	tp_shutdown(&client->dev);
}

static int tp_spi_probe(struct spi_device *spi)
{
	return tp_probe_on(&spi->dev, device_get_match_data(&spi->dev),
			   TP_BUS_SPI | TP_BUS_SPI_3WIRE, "SPI");
}

static void tp_spi_remove(struct spi_device *spi)
{
	tp_remove(&spi->dev);
}

static void tp_spi_shutdown(struct spi_device *spi)
{
	tp_shutdown(&spi->dev);
}

static int tp_parallel_probe(struct platform_device *pdev)
{
	const struct tp_panel *panel = device_get_match_data(&pdev->dev);

	if (panel && tp_panel_has_bus(panel, TP_BUS_6800) &&
	    device_property_present(&pdev->dev, "wr-gpios"))
		return tp_probe_on(&pdev->dev, panel, TP_BUS_8080, "8080");

	return tp_probe_on(&pdev->dev, panel, TP_BUS_PARALLEL, "parallel");
}

static TP_REMOVE_RESULT tp_parallel_remove(struct platform_device *pdev)
{
	tp_remove(&pdev->dev);

	return (TP_REMOVE_RESULT)0;
}

static void tp_parallel_shutdown(struct platform_device *pdev)
{
	tp_shutdown(&pdev->dev);
}

/**
 * tinypanel_register_family() - register a family's drivers on every bus
 * @family: the family, as module_tinypanel_family() defines it
 *
 * Return: 0, or a negative error code.
 */
int tinypanel_register_family(struct tp_family *family)
{
	const struct device_driver driver = {
		.name = family->name,
		.of_match_table = family->of_ids,
		.pm = pm_sleep_ptr(&tp_pm_ops),
	};
	struct tp_bus_drivers *drivers;
	int ret;

	drivers = kzalloc(sizeof(*drivers), GFP_KERNEL);
	if (!drivers)
		return -ENOMEM;
	family->drivers = drivers;

	drivers->i2c.driver = driver;
	drivers->i2c.id_table = family->i2c_ids;
	drivers->i2c.TP_I2C_PROBE = tp_i2c_probe;
	drivers->i2c.remove = tp_i2c_remove;
	drivers->i2c.shutdown = tp_i2c_shutdown;
	ret = i2c_register_driver(family->owner, &drivers->i2c);
	if (ret)
		goto err_free;

	drivers->spi.driver = driver;
	drivers->spi.id_table = family->spi_ids;
	drivers->spi.probe = tp_spi_probe;
	drivers->spi.remove = tp_spi_remove;
	drivers->spi.shutdown = tp_spi_shutdown;
	ret = __spi_register_driver(family->owner, &drivers->spi);
	if (ret)
		goto err_i2c;

	drivers->parallel.driver = driver;
	drivers->parallel.probe = tp_parallel_probe;
	drivers->parallel.remove = tp_parallel_remove;
	drivers->parallel.shutdown = tp_parallel_shutdown;
	ret = __platform_driver_register(&drivers->parallel, family->owner, family->name);
	if (ret)
		goto err_spi;

	return 0;

err_spi:
	spi_unregister_driver(&drivers->spi);
err_i2c:
	i2c_del_driver(&drivers->i2c);
err_free:
	kfree(drivers);
	return ret;
}
EXPORT_SYMBOL_GPL(tinypanel_register_family);

/**
 * tinypanel_unregister_family() - unbind a family's panels and remove its drivers
 * @family: the family
 */
void tinypanel_unregister_family(struct tp_family *family)
{
	struct tp_bus_drivers *drivers = family->drivers;

	platform_driver_unregister(&drivers->parallel);
	spi_unregister_driver(&drivers->spi);
	i2c_del_driver(&drivers->i2c);
	kfree(drivers);
}
EXPORT_SYMBOL_GPL(tinypanel_unregister_family);
