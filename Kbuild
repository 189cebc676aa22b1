# SPDX-License-Identifier: GPL-2.0-only
include $(src)/drivers/compat/probe.mk
ccflags-y += $(stlcd-features)

obj-m += sitronix-lcd.o
sitronix-lcd-y := $(addprefix drivers/core/,module.o panel.o power.o property.o graphic.o sysfs.o debugfs.o)
sitronix-lcd-y += $(addprefix drivers/bus/,port.o parallel.o)
sitronix-lcd-$(CONFIG_SPI_MASTER) += $(addprefix drivers/bus/,spi.o dc-line.o)
sitronix-lcd-$(CONFIG_I2C) += drivers/bus/i2c.o

obj-m += st7066u.o
st7066u-y := $(addprefix drivers/st7066u/,probe.o wire.o controller.o node.o sysfs.o)
st7066u-pure := $(addprefix drivers/st7066u/,screen.o text.o render.o plan.o)
st7066u-pure += $(addprefix drivers/st7066u/,decode.o charset.o font.o glyphs.o)
st7066u-y += $(st7066u-pure)
ifneq ($(CONFIG_CHARLCD),)
st7066u-y += $(addprefix drivers/st7066u/,charlcd.o charlcd-file.o claim.o)
ccflags-y += -DSTLCD_HAVE_CHARLCD
endif

# A driver that the kernel lacks the parts for is left out, so that the others still build.
stlcd-needs = $(if $(strip $(foreach option,$(2),$(if $(CONFIG_$(option)),,$(option)))),\
	$(warning $(1) is left out: it needs a kernel with $(2)),$(1).o)

obj-m += $(call stlcd-needs,st7567,SPI_MASTER I2C FB_DEFERRED_IO FB_SYS_IMAGEBLIT)
st7567-y := $(addprefix drivers/st7567/,probe.o controller.o picture.o plan.o) drivers/graphic/fbdev.o
st7567-y += $(addprefix drivers/st7567/,spi.o i2c.o parallel.o)

obj-m += $(call stlcd-needs,st7628,SPI_MASTER DRM_KMS_HELPER DRM_GEM_DMA_HELPER)
st7628-y := $(addprefix drivers/st7628/,probe.o controller.o drm.o sysfs.o plan.o spi.o parallel.o)
st7628-$(CONFIG_DRM_FBDEV_EMULATION) += drivers/st7628/fbdev.o

# STLCD_KUNIT=m builds the unit tests, for a kernel with KUnit.
obj-$(STLCD_KUNIT) += sitronix-lcd-test.o
sitronix-lcd-test-y := $(patsubst $(src)/%.c,%.o,$(wildcard $(src)/drivers/*/tests/*.c))
sitronix-lcd-test-y += $(st7066u-pure) drivers/st7567/picture.o drivers/st7567/plan.o
sitronix-lcd-test-y += drivers/st7628/plan.o
