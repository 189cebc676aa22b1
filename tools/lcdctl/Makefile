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

# The optional parts. Each is built only if its headers and libraries are there.
ALL_PLUGINS := jpeg gif font run
# "make PLUGINS=" builds none of those.
PLUGINS := $(ALL_PLUGINS)

jpeg-feature := JPEG
jpeg-packages := libjpeg-dev
jpeg-headers := jpeglib.h
jpeg-libs := -ljpeg
jpeg-sources := formats/jpeg.c

gif-feature := GIF
gif-packages := libgif-dev
gif-headers := gif_lib.h
gif-libs := -lgif
gif-sources := formats/gif.c

font-feature := --font
font-packages := libfreetype-dev libfontconfig-dev libraqm-dev
font-headers := ft2build.h fontconfig/fontconfig.h raqm.h
font-libs := -lfreetype -lfontconfig -lraqm
font-sources := $(wildcard layout/font-*.c)

run-feature := the run command
run-packages := libvterm-dev
run-headers := vterm.h
run-libs := -lvterm -lutil
run-sources := terminal/run.c

bidi-feature := right-to-left text
bidi-packages := libfribidi-dev
bidi-headers := fribidi/fribidi.h
bidi-libs := -lfribidi

SOURCES := $(filter-out $(foreach each,$(ALL_PLUGINS),$($(each)-sources)),$(wildcard *.c */*.c system/*/*.c))
# Debian's cross-compilers also find the build computer's headers, so the libraries must link too.
is-usable = $(shell $(CC) $(OWN_FLAGS) $(CPPFLAGS) $(1:%=-include %) -E -x c /dev/null >/dev/null 2>&1 && \
	$(CC) $(LDFLAGS) -shared -nostdlib -o /dev/null $(2) 2>/dev/null && echo yes)

FOUND := $(foreach each,$(PLUGINS) bidi,$(if $(call is-usable,$($(each)-headers),$($(each)-libs)),$(each)))
MISSING := $(filter-out $(FOUND),$(PLUGINS) bidi)
BIDI := $(filter bidi,$(FOUND))
STAMP := .built-for-$(MACHINE)$(BIDI:%=-%)
OWN_FLAGS += $(if $(BIDI),-DHAVE_FRIBIDI)
plugin.o: FILE_FLAGS += -DPLUGINS='$(foreach each,$(ALL_PLUGINS),{ "$(each)", "$($(each)-feature)", "$($(each)-packages)" },)'

all: $(patsubst %,plugins/%.so,$(filter $(PLUGINS),$(FOUND))) lcdctl
	@$(foreach each,$(MISSING),echo "lcdctl is left without $($(each)-feature): that needs $($(each)-packages)";) :

# The plugins call the program's own functions.
lcdctl: $(SOURCES:.c=.o) $(SHARED)
	$(CC) $(CFLAGS) $(LDFLAGS) $(OWN_LDFLAGS) -rdynamic -o $@ $^ -lpng -lfdt -lz -lm -ldl $(if $(BIDI),$(bidi-libs))

.SECONDEXPANSION:
plugins/%.so: $$($$*-sources) $(HEADERS) $(STAMP) | libraries
	@mkdir -p $(@D)
	$(CC) $(OWN_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -fPIC -shared -o $@ $(filter %.c,$^) $($*-libs)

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
