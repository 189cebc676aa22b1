# SPDX-License-Identifier: GPL-2.0-only
KVER ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KVER)/build

OVERLAYS := $(patsubst %-overlay.dts,%.dtbo,$(wildcard dts/*-overlay.dts))
# dtc mistakes parameters named *-gpio for GPIOs, and wants a reg beside each unit address.
DTC_FLAGS := -@ -Wno-gpios_property -Wno-unit_address_vs_reg

.PHONY: all modules overlays clean demo check lint help

all: modules overlays ## Build the modules and overlays for the running kernel (or KDIR)

modules: ## Build the kernel modules
	@tools/packaging/need-headers "$(KDIR)" "$(KVER)"
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

overlays: $(OVERLAYS) ## Build the device-tree overlays

dts/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	dtc $(DTC_FLAGS) -I dts -O dtb -o $@ $<

clean: ## Remove what was built here
	if [ -d "$(KDIR)" ]; then $(MAKE) -C "$(KDIR)" M="$(CURDIR)" clean; fi
	rm -f $(OVERLAYS) demo.png

demo: ## Draw on three simulated panels, and write demo.png
	@tools/sim/python -m rig.demo demo.png

check: ## Run the unit and system tests on Linux 6.12 with KASAN, UBSAN and lockdep
	@tools/testing/check

lint: ## Run the linters
	@tools/testing/lint

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 12
