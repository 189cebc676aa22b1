# SPDX-License-Identifier: GPL-2.0-only
include $(src)/drivers/compat/probe.mk
ccflags-y += $(stlcd-features)

# A module that the kernel lacks the parts for is left out, so that the others still build.
# dkms.conf reads the calls below, so each stands on one line.
stlcd-lacks = $(strip $(foreach option,$(1),$(if $(CONFIG_$(option)),,CONFIG_$(option))))
stlcd-needs = $(if $(call stlcd-lacks,$(2)),\
	$(warning $(1) is left out: this kernel lacks $(call stlcd-lacks,$(2))),$(1).o)

obj-m += $(call stlcd-needs,sitronix-lcd,GPIOLIB)
sitronix-lcd-y := $(addprefix drivers/core/,module.o driver.o panel.o sysfs.o debugfs.o)
sitronix-lcd-y += $(addprefix drivers/core/,flush.o replug.o backlight.o power.o)
sitronix-lcd-y += $(addprefix drivers/bus/,property.o port.o parallel.o)
sitronix-lcd-y += $(addprefix drivers/graphic/,graphic.o base.o voltage.o)
sitronix-lcd-y += $(addprefix drivers/layers/,stack.o file.o)
sitronix-lcd-$(CONFIG_LEDS_TRIGGERS) += drivers/core/trigger.o
sitronix-lcd-$(CONFIG_SPI_MASTER) += $(addprefix drivers/bus/,spi.o dc-line.o)
sitronix-lcd-y += $(if $(CONFIG_I2C),drivers/bus/i2c.o)

obj-m += $(call stlcd-needs,sitronix-lcd-fb,GPIOLIB FB_DEFERRED_IO FB_SYS_IMAGEBLIT)
sitronix-lcd-fb-y := $(addprefix drivers/graphic/,fbdev.o ioctl.o mmap.o console.o draw.o)
ccflags-y += $(if $(filter sitronix-lcd-fb.o,$(obj-m)),-DSTLCD_HAVE_FBDEV)

obj-m += $(call stlcd-needs,sitronix-lcd-drm,GPIOLIB DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER)
sitronix-lcd-drm-y := $(addprefix drivers/graphic/,drm.o plane.o vblank.o)
ccflags-y += $(if $(filter sitronix-lcd-drm.o,$(obj-m)),-DSTLCD_HAVE_DRM)

obj-m += $(call stlcd-needs,sitronix-lcd-expander,GPIOLIB I2C)
sitronix-lcd-expander-y := drivers/bus/expander.o drivers/bus/backpack.o

obj-m += $(call stlcd-needs,sitronix-lcd-rgb,GPIOLIB OF LEDS_CLASS_MULTICOLOR LEDS_TRIGGERS)
sitronix-lcd-rgb-y := drivers/extras/rgb.o

obj-m += $(call stlcd-needs,sitronix-lcd-leds,GPIOLIB I2C LEDS_CLASS)
sitronix-lcd-leds-y := drivers/extras/leds.o

obj-m += $(call stlcd-needs,sitronix-lcd-keys,GPIOLIB INPUT)
sitronix-lcd-keys-y := drivers/extras/keys.o

obj-m += $(call stlcd-needs,st7066u,GPIOLIB)
st7066u-y := $(addprefix drivers/st7066u/,probe.o controller.o)
st7066u-y += $(addprefix drivers/bus/,wire.o nibble.o)
st7066u-y += $(addprefix drivers/character/,character.o layers.o node.o sysfs.o)
st7066u-pure := $(addprefix drivers/st7066u/,image.o plan.o)
st7066u-pure += $(addprefix drivers/text/,decode.o screen.o row.o stream.o cells.o render.o)
st7066u-pure += $(addprefix drivers/text/,charset.o accents.o rom.o font.o glyphs.o substitute.o)
st7066u-y += $(st7066u-pure)
ifneq ($(CONFIG_CHARLCD),)
st7066u-y += $(addprefix drivers/character/,charlcd.o charlcd-workarounds.o)
ccflags-y += -DSTLCD_HAVE_CHARLCD
endif

obj-m += $(call stlcd-needs,st7567,GPIOLIB SPI_MASTER I2C FB_DEFERRED_IO FB_SYS_IMAGEBLIT)
st7567-y := $(addprefix drivers/st7567/,probe.o controller.o picture.o plan.o)

obj-m += $(call stlcd-needs,st7628,GPIOLIB SPI_MASTER DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER)
st7628-y := $(addprefix drivers/st7628/,probe.o drive.o table.o controller.o sysfs.o plan.o)

# STLCD_KUNIT=m builds the unit tests, for a kernel with KUnit.
obj-$(STLCD_KUNIT) += sitronix-lcd-test.o
sitronix-lcd-test-y := $(patsubst $(src)/%.c,%.o,$(wildcard $(src)/drivers/*/tests/*.c))
sitronix-lcd-test-y += $(st7066u-pure) drivers/st7567/picture.o drivers/st7567/plan.o
sitronix-lcd-test-y += drivers/st7628/plan.o drivers/st7628/table.o

ifneq ($(STLCD_UNITY),n)
include $(src)/drivers/unity.mk
endif
