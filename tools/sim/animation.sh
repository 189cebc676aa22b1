#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What the animation in simulator.md shows. It runs in the guest, and that page has the command.
set -e
lcdctl -p st7628 clear --background navy
lcdctl -p st7567 text --row 6 --align center "Łódź 21.5°C ☀"
lcdctl -p lcd0 text --row 0 --loops 1 --delay 250 "♫ Dvořák: Symphony No. 9" &
for step in 0 1 2 3 4 5 6 7 8 9 10; do
	lcdctl -p lcd0 bar --row 1 $((step * 10))
	lcdctl -p st7567 text --row 0 --align center --font "DejaVu Sans:bold" --size 38 12:$((30 + step))
	lcdctl -p st7628 text --row 1 --align center --font "DejaVu Sans" --size 26 --color yellow \
		--background navy $((step * 10))%
	lcdctl -p st7628 bar --row 6 --column 1 --width 14 --color green --background grey $((step * 10))
	sleep 0.4
done
wait
