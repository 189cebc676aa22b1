# SPDX-License-Identifier: GPL-2.0-only
# Compiles each module as one generated file that includes all of its sources. Most of a
# file's compile time goes to reading the kernel's headers, and users build on slow Pis.
# So the static names and the macros of one module must differ from file to file.

stlcd-modules := $(filter-out sitronix-lcd-test,$(basename $(obj-m)))

define stlcd-unite
$(1)-sources := $($(1)-y:.o=.c) $($(1)-m:.o=.c)
$(1)-y := $(1).unity.o
$(1)-m :=
endef
$(foreach module,$(stlcd-modules),$(eval $(call stlcd-unite,$(module))))

filechk_stlcd_unity = printf '\#include "%s"\n' $($*-sources)

$(stlcd-modules:%=$(obj)/%.unity.c): $(obj)/%.unity.c: FORCE
	$(call filechk,stlcd_unity)

clean-files += *.unity.c
