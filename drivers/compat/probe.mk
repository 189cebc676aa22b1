# SPDX-License-Identifier: GPL-2.0-only
# Stable kernels backport interface changes, so ask the headers and not the version.

# $(call stlcd-probe,header,extended regular expression,macro)
stlcd-probe = $(shell grep -qsE '$(2)' $(srctree)/include/$(1) && echo -D$(3))

stlcd-features := \
	$(call stlcd-probe,linux/hex.h,hex2bin,STLCD_HAVE_HEX_H) \
	$(call stlcd-probe,linux/gpio/driver.h,int\s+..set_multiple.[^a-z_],STLCD_HAVE_GPIO_SET_RESULT) \
	$(call stlcd-probe,linux/hrtimer.h,void hrtimer_setup.struct,STLCD_HAVE_HRTIMER_SETUP) \
	$(call stlcd-probe,linux/rmap.h,mapping_wrprotect_range,STLCD_HAVE_WRPROTECT_RANGE) \
	$(call stlcd-probe,drm/drm_atomic.h,^struct drm_atomic_commit .$$,STLCD_HAVE_ATOMIC_COMMIT) \
	$(call stlcd-probe,drm/drm_gem_framebuffer_helper.h,drm_format_info \*info,STLCD_HAVE_FB_CREATE_INFO) \
	$(call stlcd-probe,drm/drm_drv.h,char \*date;,STLCD_HAVE_DRIVER_DATE) \
	$(call stlcd-probe,linux/device/class.h,add_dev.*class_interface,STLCD_HAVE_ADD_DEV_INTERFACE) \
	$(call stlcd-probe,linux/platform_device.h,__platform_driver_register.drv. THIS_MODULE. KBUILD,STLCD_HAVE_PLATFORM_MOD_NAME) \
	$(call stlcd-probe,linux/i2c.h,\*probe_new,STLCD_HAVE_I2C_PROBE_NEW)
