# SPDX-License-Identifier: GPL-2.0-only
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../../dkms.conf)
FONT := ../../drivers/text
ifeq ($(origin CC),default)
CC := $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif
MACHINE := $(shell $(CC) -dumpmachine)
# FreeType's headers are in a folder of their own.
FREETYPE ?= $(patsubst %/,%,$(shell $(CC) -print-sysroot 2>/dev/null))/usr/include/freetype2

# Debugging information or -O2 would make a user wait longer for "make install".
CFLAGS ?= -O1
OWN_FLAGS := -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare -Wno-missing-field-initializers
OWN_FLAGS += -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"'
OWN_FLAGS += -I. -Iinclude -I../.. -isystem $(FREETYPE)
FILE_FLAGS = -include libc.h
SHARED := decode.o charset.o accents.o font.o glyphs.o rom.o row.o
# The driver's lists of characters are 16-bit wide strings. No wchar_t leaves those files.
$(SHARED): FILE_FLAGS = -fshort-wchar
OWN_LDFLAGS := $(if $(filter arm-%,$(MACHINE)),-Xlinker --no-wchar-size-warning)
HEADERS := $(wildcard *.h */*.h system/*/*.h ../../drivers/*/*.h)
vpath %.c $(FONT)

# For each optional part: its feature, its packages, its headers, its libraries and its sources.
ALL_PLUGINS := jpeg gif font run
jpeg := JPEG|libjpeg-dev|jpeglib.h|-ljpeg|formats/jpeg.c
gif := GIF|libgif-dev|gif_lib.h|-lgif|formats/gif.c
font := --font|libfreetype-dev libfontconfig-dev libraqm-dev|ft2build.h fontconfig/fontconfig.h raqm.h|-lfreetype -lfontconfig -lraqm|layout/font-*.c
run := the run command|libvterm-dev|vterm.h|-lvterm -lutil|terminal/run.c
bidi := right-to-left text|libfribidi-dev|fribidi/fribidi.h|-lfribidi
# "make PLUGINS=" builds none of them.
PLUGINS := $(ALL_PLUGINS)
part = $(shell echo '$($(1))' | cut -d'|' -f$(2))
sources-of = $(wildcard $(foreach each,$(1),$(call part,$(each),5)))
SOURCES := $(filter-out $(call sources-of,$(ALL_PLUGINS)),$(wildcard *.c */*.c system/*/*.c))
# Debian's cross-compilers also find the build computer's headers, so the libraries must link too.
is-usable = $(shell $(CC) $(OWN_FLAGS) $(CPPFLAGS) $(1:%=-include %) -E -x c /dev/null >/dev/null 2>&1 && \
	$(CC) $(LDFLAGS) -shared -nostdlib -o /dev/null $(2) 2>/dev/null && echo yes)

FOUND := $(foreach each,$(PLUGINS) bidi,$(if $(call is-usable,$(call part,$(each),3),$(call part,$(each),4)),$(each)))
MISSING := $(filter-out $(FOUND),$(PLUGINS) bidi)
BIDI := $(filter bidi,$(FOUND))
STAMP := .built-for-$(MACHINE)$(BIDI:%=-%)
OWN_FLAGS += $(if $(BIDI),-DHAVE_FRIBIDI)
plugin.o: FILE_FLAGS += -DPLUGINS='$(foreach each,$(ALL_PLUGINS),{ "$(each)", "$(call part,$(each),1)", "$(call part,$(each),2)" },)'

all: $(patsubst %,plugins/%.so,$(filter $(PLUGINS),$(FOUND))) lcdctl
	@$(foreach each,$(MISSING),echo "lcdctl is left without $(call part,$(each),1): that needs $(call part,$(each),2)";) :

# The plugins call the program's own functions.
lcdctl: $(SOURCES:.c=.o) $(SHARED)
	$(CC) $(CFLAGS) $(LDFLAGS) $(OWN_LDFLAGS) -rdynamic -o $@ $^ -lpng -lfdt -lz -lm -ldl $(if $(BIDI),$(call part,bidi,4))

.SECONDEXPANSION:
plugins/%.so: $$(call sources-of,$$*) $(HEADERS) $(STAMP) | libraries
	@mkdir -p $(@D)
	$(CC) $(OWN_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -fPIC -shared -o $@ $(filter %.c,$^) $(call part,$*,4)

%.o: %.c $(HEADERS) libc.h.gch
	$(CC) $(OWN_FLAGS) $(CPPFLAGS) $(CFLAGS) $(FILE_FLAGS) -c -o $@ $<

libc.h.gch: $(HEADERS) $(STAMP) | libraries
	$(CC) $(OWN_FLAGS) $(CPPFLAGS) $(CFLAGS) -o $@ libc.h

# Everything is built again for another processor, or if FriBidi has been installed since the last build.
$(STAMP):
	@rm -rf .built-for-* plugins
	@touch $@

libraries:
	@[ "$(call is-usable,png.h libfdt.h,-lpng -lfdt)" ] || \
		{ echo "lcdctl needs two libraries for $(MACHINE): sudo apt install libpng-dev libfdt-dev"; false; }

clean:
	rm -rf lcdctl *.gch *.o */*.o system/*/*.o plugins .built-for-*

.PHONY: all libraries clean
