# SPDX-License-Identifier: GPL-2.0-only

include $(src)/drivers/compat/Makefile

ccflags-y += -I$(src)/drivers
ccflags-y += -DTP_VERSION='$(shell sed -n 's/^PACKAGE_VERSION=//p' $(src)/dkms.conf)'

# $(call tp-unit,SOURCES): their objects. Reading the kernel's headers is most of a compiler's
# work, so the last source includes the others, and their static names and macros must differ.
# With C=, as in lint, each is compiled by itself.
ifeq ($(filter 1 2,$(KBUILD_CHECKSRC)),)
tp-join = $(eval CFLAGS_$(2:.c=.o) := $(addprefix -include $(src)/,$(filter-out $(2),$(1))))$(2:.c=.o)
tp-unit = $(call tp-join,$(1),$(lastword $(1)))
else
tp-unit = $(1:.c=.o)
endif

tp-driver-y := \
	drivers/bus/i2c.c \
	drivers/bus/parallel.c \
	drivers/bus/shared-gpio.c \
	drivers/bus/spi.c \
	drivers/bus/spi-3wire.c \
	drivers/bus/spi-framed.c \
	drivers/chip/chip.c \
	drivers/chip/extcomin.c \
	drivers/chip/power.c \
	drivers/chip/reset.c \
	drivers/chip/status.c \
	drivers/chip/upkeep.c \
	drivers/chip/worker.c \
	drivers/compat/gem.c \
	drivers/device/brightness.c \
	drivers/device/debugfs.c \
	drivers/device/family.c \
	drivers/device/named.c \
	drivers/device/probe.c \
	drivers/device/properties.c \
	drivers/device/settings.c \
	drivers/device/sysfs.c \
	drivers/kms/buffer.c \
	drivers/kms/kms.c \
	drivers/kms/plane.c \
	drivers/kms/vblank.c
tp-driver-$(CONFIG_DRM_FBDEV_EMULATION) += \
	drivers/fbdev/console.c \
	drivers/fbdev/draw.c \
	drivers/fbdev/fbdev.c \
	drivers/fbdev/format.c \
	drivers/fbdev/mappings.c \
	drivers/fbdev/ops.c \
	drivers/fbdev/palette.c \
	drivers/fbdev/shadow.c
tp-driver-$(CONFIG_GPIO_SHARED) += drivers/compat/gpio-proxy.c


# A unit of their own keeps the compiler within the memory that scripts/jobs.sh allows it.
tp-pixels-y := \
	drivers/picture/canvas.c \
	drivers/picture/convert.c \
	drivers/picture/diffuse.c \
	drivers/picture/scatter.c \
	drivers/plan/bands.c \
	drivers/plan/cover.c \
	drivers/plan/dirty.c \
	drivers/plan/mirror.c \
	drivers/plan/plan.c \
	drivers/plan/polish.c \
	drivers/plan/price.c \
	drivers/plan/scroll.c

obj-m += tinypanel.o
tinypanel-y := $(call tp-unit,$(tp-driver-y)) $(call tp-unit,$(tp-pixels-y))

tp-family = $(call tp-unit,drivers/controllers/$(1)-chips.c drivers/controllers/$(1)-glass.c)

obj-m += tinypanel-pcd8544.o
tinypanel-pcd8544-y := $(call tp-family,pcd8544)
obj-m += tinypanel-sharp.o
tinypanel-sharp-y := $(call tp-family,sharp)
obj-m += tinypanel-ssd130x.o
tinypanel-ssd130x-y := $(call tp-family,ssd130x)
obj-m += tinypanel-ssd132x.o
tinypanel-ssd132x-y := $(call tp-family,ssd132x)
obj-m += tinypanel-ssd1848.o
tinypanel-ssd1848-y := $(call tp-family,ssd1848)
obj-m += tinypanel-st75256.o
tinypanel-st75256-y := $(call tp-family,st75256)
obj-m += tinypanel-st756x.o
tinypanel-st756x-y := $(call tp-family,st756x)
obj-m += tinypanel-st7571.o
tinypanel-st7571-y := $(call tp-family,st7571)
obj-m += tinypanel-st7586.o
tinypanel-st7586-y := $(call tp-family,st7586)
obj-m += tinypanel-st7920.o
tinypanel-st7920-y := $(call tp-family,st7920)
