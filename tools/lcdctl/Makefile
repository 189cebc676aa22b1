# SPDX-License-Identifier: GPL-2.0-only
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../../dkms.conf)
FONT := ../../drivers/text

CFLAGS ?= -O2 -g
OWN_FLAGS := -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare -Wno-missing-field-initializers
OWN_FLAGS += -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -Iinclude
SHARED := decode.o charset.o accents.o font.o glyphs.o
# The driver's lists of characters are 16-bit wide strings. No wchar_t leaves those files.
$(SHARED): OWN_FLAGS += -fshort-wchar
OWN_LDFLAGS := $(if $(filter arm-%,$(shell $(CC) -dumpmachine)),-Xlinker --no-wchar-size-warning)
has-header = $(shell $(CC) $(CPPFLAGS) -include $(1) -E -x c /dev/null >/dev/null 2>&1 && echo yes)
FRIBIDI := $(call has-header,fribidi/fribidi.h)
OWN_FLAGS += $(if $(FRIBIDI),-DHAVE_FRIBIDI)
vpath %.c $(FONT)

lcdctl: $(patsubst %.c,%.o,$(wildcard *.c doctor/*.c formats/*.c)) $(SHARED)
	$(CC) $(CFLAGS) $(LDFLAGS) $(OWN_LDFLAGS) -o $@ $^ -lpng -lfdt -lz -lm $(if $(FRIBIDI),-lfribidi)
	$(if $(FRIBIDI),,@echo "lcdctl is left without right-to-left text: that needs libfribidi-dev")

%.o: %.c $(wildcard *.h doctor/*.h ../../drivers/*/*.h) | libraries
	$(CC) $(OWN_FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

libraries:
	@[ "$(call has-header,png.h -include libfdt.h)" ] || \
		{ echo "lcdctl needs two libraries: sudo apt install libpng-dev libfdt-dev"; false; }

clean:
	rm -f lcdctl *.o doctor/*.o

.PHONY: libraries clean
