# SPDX-License-Identifier: GPL-2.0-only
KVER ?= $(shell tools/packaging/default-kernel)
# Yocto names the kernel with KERNEL_SRC, and builds device trees by itself.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(KVER)/build)
PREFIX ?= /usr/local
DEBS ?= debs

OVERLAYS := $(patsubst %-overlay.dts,%.dtbo,$(wildcard dts/*-overlay.dts))
# dtc mistakes the parameters *-gpio and label for properties, and wants a reg for each unit address.
DTC_FLAGS := -@ -Wno-gpios_property -Wno-label_is_string -Wno-unit_address_vs_reg
INSTALLER = KVER="$(KVER)" KDIR="$(KDIR)" tools/packaging/install
# lcdctl's largest file needs about 40 MiB to compile.
LCDCTL_COMPILER_MIB := 60
HARSH_TESTS := kunit lifetime faults input text_node sequences light_sequences structure

.PHONY: all headers modules modules_install overlays lcdctl boards install uninstall deb clean
.PHONY: demo check check-debug check-pi check-builds check-all bench soak mutants lint help

all: modules $(if $(KERNEL_SRC),,overlays) ## Build the modules and overlays for the running kernel, or KVER or KDIR

headers:
	@tools/packaging/need-headers "$(KDIR)" "$(KVER)"

modules: headers ## Build the kernel modules
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

modules_install: headers ## Install only those, without DKMS; takes INSTALL_MOD_PATH
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules_install

overlays: $(OVERLAYS) ## Build the device-tree overlays

# dtc cannot write to the file that "sudo make install" left, but the folder's owner can delete it.
dts/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@command -v dtc >/dev/null || { echo "This needs dtc: sudo apt install device-tree-compiler"; false; }
	@rm -f $@
	dtc $(DTC_FLAGS) -I dts -O dtb -o $@ $<

lcdctl: ## Build tools/lcdctl/lcdctl; takes CROSS_COMPILE
	$(MAKE) -C tools/lcdctl

boards: ## Update the files that are generated from boards.toml
	@python3 -B tools/boards/generate.py

install: ## Install with DKMS; takes DESTDIR, PREFIX and INSTALL_PACKAGES=no
	@$(INSTALLER) prepare "$(DESTDIR)" "$(PREFIX)"
	@$(MAKE) --no-print-directory -j"$$(tools/packaging/compilers $(LCDCTL_COMPILER_MIB))" overlays lcdctl
	@$(INSTALLER) install "$(DESTDIR)" "$(PREFIX)"

uninstall: ## Undo that
	@$(INSTALLER) uninstall "$(DESTDIR)" "$(PREFIX)"

deb: ## Build Debian packages in debs/
	@tools/packaging/deb "$(DEBS)"

clean: ## Remove what was built here
	if [ -d "$(KDIR)" ]; then $(MAKE) -C "$(KDIR)" M="$(CURDIR)" clean; fi
	$(MAKE) -C tools/lcdctl clean
	rm -f $(OVERLAYS) demo.png debs/*.deb

demo: ## Draw on three simulated panels, and write demo.png
	@tools/sim/python -m rig.demo demo.png

check: ## Run the unit and system tests on Linux 6.12
	@tools/testing/check

check-debug: ## Run the harshest of them with KASAN, UBSAN, lockdep and kmemleak
	@tools/testing/check --kernel 6.12-debug -m "not slow_with_kasan" $(HARSH_TESTS:%=system/test_%.py)

check-pi: ## Run the overlays and the packages on emulated Raspberry Pis
	@tools/testing/check pi

check-builds: ## Check that the oldest and newest kernels give no warning
	@tools/testing/check release -k oldest_and_newest

check-all: ## Run every test: also the slow ones, with KASAN, on 6.1 and 7.x, and of installing
	@tools/testing/check --thorough
	@tools/testing/check --thorough pi
	@tools/testing/check --kernel 6.12-debug
	@tools/testing/check --kernel 6.1
	@tools/testing/check --kernel 7
	@tools/testing/check stock
	@tools/testing/check release

bench: ## Compare bus traffic, time and CPU with the kernel's drivers and Debian's libraries
	@tools/sim/python -m benchmark

soak: ## Run the stress tests at full length, and the fuzzers
	@tools/testing/check --soak -m no_kasan system fuzz
	@tools/testing/check --soak -m "stress and not no_kasan" --kernel 6.12-debug

mutants: ## Check that the tests catch faults put into the drivers
	@tools/sim/python -m mutants

lint: ## Run the linters
	@tools/testing/lint

help: ## List the targets
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' Makefile | expand -t 17
