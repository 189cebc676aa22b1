/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Generated from boards.toml. Edit that file, and run "make boards".
 * Whoever includes this defines BOARD(name, line, note, connector, unless).
 */

	BOARD("Tianma TM161FBCWVBYA 16x1", "st7066u",
	      "Tianma TM161FBCWVBYA 16x1: Its supply must be 4.8 to 5.2 V. It sets its own contrast, so leave pin 3 open, or remove R11 from the module before you fit the potentiometer. Its backlight takes 200 mA at 4.2 V. Use 5.6 ohms, rated for 0.5 W.",
	      "st7066u", "display_*|pin_en2=*")
	BOARD("Displaytech 161G 16x1", "st7066u",
	      "Displaytech 161G 16x1: Its supply must be 4.5 to 5.5 V. Its backlight takes 110 mA at 4.2 V. Use 6.8 ohms, rated for 0.5 W.",
	      "st7066u", "display_*|pin_en2=*")
	BOARD("Focus LCDs C161CLBSBLW6WN55XAA 16x1", "st7066u",
	      "Focus LCDs C161CLBSBLW6WN55XAA 16x1: Its supply must be 4.7 to 5.5 V, and it takes 2.2 V as a high signal. Its backlight takes 15 mA from 5 V with 130 ohms. The datasheet does not say whether that resistor is on the module, so start with one of your own.",
	      "st7066u", "display_*|pin_en2=*")
	BOARD("LCD1602 or any other 16x2, on GPIOs", "st7066u,display_height=2", "", "st7066u", "")
	BOARD("LCD2004 or any other 20x4, on GPIOs", "st7066u,display_width=20,display_height=4",
	      "", "st7066u", "")
	BOARD("LCD1602 with the usual I2C backpack", "st7066u-i2c", "", "st7066u-i2c", "")
	BOARD("LCD2004 or any other 20x4, with the usual I2C backpack",
	      "st7066u-i2c,display_width=20,display_height=4", "", "st7066u-i2c", "")
	BOARD("Robot Arduino LCM1602 backpack", "st7066u-i2c,lcm1602", "", "st7066u-i2c", "")
	BOARD("mjkdz or GY-I2CLCD backpack", "st7066u-i2c,mjkdz", "", "st7066u-i2c", "")
	BOARD("Adafruit 292 backpack, on I2C", "st7066u-i2c,mcp23008", "", "st7066u-i2c", "")
	BOARD("Adafruit RGB LCD plate", "st7066u-i2c,adafruit-plate", "", "hat", "")
	BOARD("Single-colour clone of the Adafruit LCD plate",
	      "st7066u-i2c,adafruit-plate,pin_bl=5,bl_active_low", "", "hat", "")
	BOARD("Grove, DFRobot or Waveshare I2C LCD1602", "aip31068", "", "aip31068", "")
	BOARD("Grove LCD RGB Backlight, before v5", "aip31068,rgb", "", "grove-5v", "")
	BOARD("Grove LCD RGB Backlight v5", "aip31068,grove-v5", "", "aip31068", "")
	BOARD("DFRobot RGB LCD1602, backlight at 0x60", "aip31068,rgb_addr=0x60", "", "aip31068",
	      "")
	BOARD("DFRobot RGB LCD1602, backlight at 0x2d", "aip31068,dfrobot-2d", "", "aip31068", "")
	BOARD("DFRobot RGB LCD1602, backlight at 0x30", "aip31068,dfrobot-30", "", "aip31068", "")
	BOARD("DFRobot RGB LCD1602, backlight at 0x6b", "aip31068,dfrobot-6b", "", "aip31068", "")
	BOARD("Waveshare LCD1602 RGB", "aip31068,rgb_addr=0x60", "", "aip31068", "")
	BOARD("Waveshare LCD1602 with a dimmable single-colour backlight", "aip31068,waveshare", "",
	      "aip31068", "")
	BOARD("AQM1602", "st7032", "", "st7032", "")
	BOARD("AQM0802", "st7032,aqm0802", "", "st7032", "")
	BOARD("AQM1602 on 5 V", "st7032,supply_mv=5000", "", "st7032", "")
	BOARD("EA DOGM081", "st7036,dogm081", "", "st7036", "")
	BOARD("EA DOGM162", "st7036,dogm162", "", "st7036", "")
	BOARD("EA DOGM163", "st7036", "", "st7036", "")
	BOARD("EA DOGM081 on 5 V", "st7036,dogm081,supply_mv=5000", "", "st7036", "")
	BOARD("EA DOGM162 on 5 V", "st7036,dogm162,supply_mv=5000", "", "st7036", "")
	BOARD("EA DOGM163 on 5 V", "st7036,supply_mv=5000", "", "st7036", "")
	BOARD("Pimoroni Display-O-Tron 3000", "st7036,dot3k", "", "hat", "")
	BOARD("Pimoroni Display-O-Tron HAT", "st7036,dothat", "", "hat", "")
	BOARD("Tianma TM12864J1CCWGWA", "st7567", "", "tm12864",
	      "generic*|chip=*|3wire*|width=*|height=*")
	BOARD("Four-pin I2C 128x64 LCD", "st7567-i2c,i2c12864", "", "st7567-i2c", "")
	BOARD("Pimoroni GFX HAT", "st7567,gfx-hat", "", "hat", "")
	BOARD("JLX12864G-1509", "st7567,jlx12864", "", "st7567", "")
	BOARD("EastRising ERC12864FSF-20 (this model only; needs at least 3.3 V)",
	      "st7567,erc12864", "", "st7567", "")
	BOARD("EastRising ERC12864-1", "st7567,erc12864-1", "", "st7567", "")
	BOARD("GMG12864", "st7567,gmg12864", "", "st7567", "")
	BOARD("EA DOGM128", "st7567,dogm128", "", "st7567", "")
	BOARD("EA DOGM132", "st7567,dogm132", "", "st7567", "")
	BOARD("Newhaven NHD-C12832", "st7567,nhd-c12832", "", "st7567", "")
	BOARD("Newhaven NHD-C12864", "st7567,nhd-c12864", "", "st7567", "")
	BOARD("Mini12864 3D printer panel", "st7567,mini12864",
	      "Mini12864 3D printer panel: Printer panels may be made for 5 V, so check yours. Do not connect the knob or the buttons of a 5 V panel to the Pi.",
	      "st7567", "")
	BOARD("EA DOGS102", "st7567,dogs102", "", "st7567", "")
	BOARD("Open-Smart 12864", "st7567,os12864", "", "st7567", "")
	BOARD("ENH-DG128064I", "st7567,enh-dg128064i", "", "st7567", "")
	BOARD("Displaytech 64128N", "st7567,64128n", "", "st7567", "")
	BOARD("Tianma TM9664A2KFWG", "st7628", "", "tm9664", "generic*")
	BOARD("Nokia 1600, 1208, 1209 or 2310 spare display", "st7628,nokia1600", "", "nokia1600",
	      "")

#undef BOARD
