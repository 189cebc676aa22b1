/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Generated from boards.toml. Edit that file, and run "make boards".
 * Only system/config/wires.c includes this.
 */

#define NOTE_TRANSISTOR \
	"The transistor is an NPN type, such as a BC337. It switches the backlight, which needs more current than a GPIO can give."
#define NOTE_UNKNOWN_BUS \
	"The device tree gives no pins on the header for this bus. It may be behind a multiplexer, or on another connector. The level shifter, if there is one, is still needed."
#define NOTE_READ \
	"With \"read\", the display drives the data lines too. They need a level shifter that works in both directions. A 74HCT245 that is wired as below does not."

static const struct connector connectors[] = {
	{
		"hat",
		"This board plugs onto the Pi's header, and takes its power from there. It needs no wires and no level shifter.",
		"The table lists the signals that the driver uses. The board may use other pins too.",
		false,
		(const struct pin[]){
			{ }
		},
		(const struct pin[]){
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"st7066u",
		"This display runs on 5 V, and 5 V can destroy a Pi's GPIO pins. Never leave R/W open, because the display drives its data pins while R/W is high. Many modules, such as the Tianma and the Displaytech, need 3.5 V for a high signal. A Pi gives only 3.3 V, so use a 74HCT245 as a level shifter. Use a supply of 3.3 V only for a module that is sold for it. That needs no shifter.",
		"Compare the pin names with those on your module, because a few have another order. Each signal goes from the Pi to an A pin of the 74HCT245, and from the B pin with the same number to the display. A1 to A8 are the chip's pins 2 to 9, and B1 to B8 are its pins 18 down to 11. The potentiometer has 10 kilohms, and sets the contrast. If you do not know the backlight's current, start with a resistor of 220 ohms.",
		true,
		(const struct pin[]){
			{ 1, "VSS", "ground" },
			{ 2, "VDD", "5V" },
			{ 3, "V0", ":to the potentiometer's middle pin" },
			{ 4, "RS", "RS" },
			{ 5, "R/W", "R/W|ground" },
			{ 6, "E", "E" },
			{ 7, "D0", "D0|:leave it open" },
			{ 8, "D1", "D1|:leave it open" },
			{ 9, "D2", "D2|:leave it open" },
			{ 10, "D3", "D3|:leave it open" },
			{ 11, "D4", "D4" },
			{ 12, "D5", "D5" },
			{ 13, "D6", "D6" },
			{ 14, "D7", "D7" },
			{ 15, "LED+", "5V:through a resistor" },
			{ 16, "LED-", "BL?:to the transistor's collector|ground" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Potentiometer end 1", "5V" },
			{ 0, "Potentiometer end 2", "ground" },
			{ 0, "74HCT245 VCC, DIR", "5V:its pins 20 and 1" },
			{ 0, "74HCT245 GND, /OE", "ground:its pins 10 and 19; unused A pins" },
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"st7066u-i2c",
		"A backpack on 5 V pulls SDA and SCL up to 5 V, which can damage the Pi. Put a two-way I2C level shifter between them.",
		"SDA goes from the Pi to LV1 on the shifter, and from HV1 to the backpack. SCL uses LV2 and HV2. The potentiometer on the backpack sets the contrast. The backpack also switches the backlight, and gives it 5 V. If your module has no backlight resistor, add one.",
		true,
		(const struct pin[]){
			{ 0, "GND", "ground" },
			{ 0, "VCC", "5V" },
			{ 0, "SDA", "SDA" },
			{ 0, "SCL", "SCL" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Shifter LV", "3.3V" },
			{ 0, "Shifter HV", "5V" },
			{ 0, "Shifter GND", "ground" },
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"aip31068",
		"Power this display from 3.3 V, and it needs no level shifter. A Grove before v5 is the exception: it needs 5 V, and a two-way I2C level shifter. \"lcdctl wiring aip31068,rgb\" shows that.",
		"",
		false,
		(const struct pin[]){
			{ 0, "GND", "ground" },
			{ 0, "VCC", "3.3V" },
			{ 0, "SDA", "SDA" },
			{ 0, "SCL", "SCL" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"grove-5v",
		"A Grove before v5 needs 5 V. It may then pull SDA and SCL up to 5 V, which can damage the Pi. Put a two-way I2C level shifter between them.",
		"SDA goes from the Pi to LV1 on the shifter, and from HV1 to the display. SCL uses LV2 and HV2.",
		true,
		(const struct pin[]){
			{ 0, "GND", "ground" },
			{ 0, "VCC", "5V" },
			{ 0, "SDA", "SDA" },
			{ 0, "SCL", "SCL" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Shifter LV", "3.3V" },
			{ 0, "Shifter HV", "5V" },
			{ 0, "Shifter GND", "ground" },
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"st7032",
		"This line is for a supply of 3.3 V. On 5 V, add supply_mv=5000, or the LCD gets far too high a voltage.",
		"Many AQM0802 and AQM1602 boards are too weak for the Pi's I2C pull-up resistors of 1.8 kilohms, and never answer. Use an I2C repeater, or another bus with pull-ups of 10 kilohms. A bare module also needs the capacitors that its datasheet shows.",
		false,
		(const struct pin[]){
			{ 0, "GND", "ground" },
			{ 0, "VDD", "3.3V" },
			{ 0, "SDA", "SDA" },
			{ 0, "SCL", "SCL" },
			{ 0, "RESET", "RST|3.3V:if the board has this pin" },
			{ 0, "LED+", "BL?:see the board's datasheet" },
			{ 0, "LED-", "BL?:to the transistor's collector" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"st7032-5v",
		"This line is for a supply of 5 V, and 5 V can destroy a Pi's GPIO pins. Put a two-way I2C level shifter between them, with the Pi on its LV side. On 3.3 V, remove supply_mv.",
		"Many AQM0802 and AQM1602 boards are too weak for the Pi's I2C pull-up resistors of 1.8 kilohms, and never answer. Use an I2C repeater, or another bus with pull-ups of 10 kilohms. A bare module also needs the capacitors that its datasheet shows.",
		true,
		(const struct pin[]){
			{ 0, "GND", "ground" },
			{ 0, "VDD", "5V" },
			{ 0, "SDA", "SDA" },
			{ 0, "SCL", "SCL" },
			{ 0, "RESET", "RST|5V:if the board has this pin" },
			{ 0, "LED+", "BL?:see the board's datasheet" },
			{ 0, "LED-", "BL?:to the transistor's collector" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Shifter LV", "3.3V" },
			{ 0, "Shifter HV", "5V" },
			{ 0, "Shifter GND", "ground" },
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"st7036",
		"This line is for a supply of 3.3 V. On 5 V, add supply_mv=5000, or the LCD gets far too high a voltage.",
		"The module's datasheet shows how to connect its other pins for SPI at this supply voltage, and which capacitors and backlight resistors it needs.",
		false,
		(const struct pin[]){
			{ 0, "GND", "ground" },
			{ 0, "VDD", "3.3V" },
			{ 0, "SI", "MOSI" },
			{ 0, "CLK", "SCLK" },
			{ 0, "CSB", "CS" },
			{ 0, "RS", "A0" },
			{ 0, "RESET", "RST|3.3V" },
			{ 0, "LED+", ":see the module's datasheet" },
			{ 0, "LED-", "BL?:to the transistor's collector|ground" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"st7036-5v",
		"This line is for a supply of 5 V, and 5 V can destroy a Pi's GPIO pins. Use a 74HCT245 as a level shifter, with the Pi on its A pins. On 3.3 V, remove supply_mv.",
		"The module's datasheet shows how to connect its other pins for SPI at this supply voltage, and which capacitors and backlight resistors it needs.",
		true,
		(const struct pin[]){
			{ 0, "GND", "ground" },
			{ 0, "VDD", "5V" },
			{ 0, "SI", "MOSI" },
			{ 0, "CLK", "SCLK" },
			{ 0, "CSB", "CS" },
			{ 0, "RS", "A0" },
			{ 0, "RESET", "RST|5V" },
			{ 0, "LED+", ":see the module's datasheet" },
			{ 0, "LED-", "BL?:to the transistor's collector|ground" },
			{ }
		},
		(const struct pin[]){
			{ 0, "74HCT245 VCC, DIR", "5V:its pins 20 and 1" },
			{ 0, "74HCT245 GND, /OE", "ground:its pins 10 and 19; unused A pins" },
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"st7567",
		"The chip on this display runs on 3.3 V, and more than 3.6 V can destroy it. Use 5 V only if the board has its own regulator and its maker says so. It needs no level shifter.",
		"Boards differ in the order and the names of their pins, so go by the labels on yours. SI and SCL are SPI pins here, even if they are labelled SDA and SCK. If you do not know the backlight's current, start with a resistor of 100 ohms. A bare module also needs the capacitors and the interface pins that its datasheet shows. The driver sets the contrast.",
		false,
		(const struct pin[]){
			{ 0, "GND (VSS)", "ground" },
			{ 0, "VDD (VCC)", "3.3V" },
			{ 0, "SI (SDA, MOSI)", "MOSI" },
			{ 0, "SCL (SCK, CLK)", "SCLK" },
			{ 0, "CS", "CS" },
			{ 0, "A0 (DC, RS)", "A0" },
			{ 0, "RST (RES, RSE)", "RST|3.3V:unless the board drives it" },
			{ 0, "LED+ (A)", "3.3V:through a resistor" },
			{ 0, "LED- (K)", "BL?:to the transistor's collector|ground" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"st7567-i2c",
		"Power this display from 3.3 V, never from 5 V. More than 3.6 V can destroy its chip. It needs no level shifter.",
		"",
		false,
		(const struct pin[]){
			{ 0, "GND", "ground" },
			{ 0, "VCC", "3.3V" },
			{ 0, "SDA", "SDA" },
			{ 0, "SCL", "SCL" },
			{ 0, "LED+", "BL?:see the board's datasheet" },
			{ 0, "LED-", "BL?:to the transistor's collector" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"tm12864",
		"This display runs on 3.3 V, and more than 3.6 V can destroy it. Only its backlight takes 5 V, through a resistor. No input may float. It needs no level shifter.",
		"These pin numbers are only for the Tianma TM12864J1CCWGWA. For another board, add its preset to the line. It needs two non-polar capacitors of 0.1 to 1 uF: C1 between VG and VSS, rated for 6 V or more, and C2 between V0 and XV0, rated for 16 V or more. The driver sets the contrast.",
		false,
		(const struct pin[]){
			{ 1, "ESD", "ground" },
			{ 2, "PSB", "SCLK?ground|3.3V" },
			{ 3, "C86", "E?3.3V|ground" },
			{ 4, "VG", ":to capacitor C1, never to the Pi" },
			{ 5, "XV0", ":to capacitor C2, never to the Pi" },
			{ 6, "V0", ":to capacitor C2, never to the Pi" },
			{ 7, "VSS", "ground" },
			{ 8, "VDD", "3.3V" },
			{ 9, "D7", "D7|MOSI" },
			{ 10, "D6", "D6|SCLK" },
			{ 11, "D5", "D5|3.3V" },
			{ 12, "D4", "D4|3.3V" },
			{ 13, "D3", "D3|3.3V" },
			{ 14, "D2", "D2|3.3V" },
			{ 15, "D1", "D1|3.3V" },
			{ 16, "D0", "D0|3.3V" },
			{ 17, "/RD", "RD|E|3.3V" },
			{ 18, "/WR", "WR|R/W|3.3V" },
			{ 19, "A0", "A0" },
			{ 20, "RSTB", "RST|:to your own reset circuit" },
			{ 21, "CSB", "CS" },
			{ 22, "ESD", "ground" },
			{ 0, "LED+", "5V:through 22 ohms" },
			{ 0, "LED-", "BL?:to the transistor's collector|ground" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"st7628",
		"The logic of an ST7628 takes at most 3.0 V, so never connect it straight to the Pi. Use a 2.8 V regulator, and pass every signal through a level shifter.",
		"Take the pins, the setting of IF1 to IF3, the capacitors and the backlight's resistor from your module's datasheet.",
		true,
		(const struct pin[]){
			{ 0, "VSS", "ground" },
			{ 0, "VDDI", ":to 2.8 V from the regulator" },
			{ 0, "VDDA", ":to 2.8 V from the regulator" },
			{ 0, "SI", "MOSI" },
			{ 0, "SCL", "SCLK" },
			{ 0, "LED+", ":see the module's datasheet" },
			{ 0, "LED-", "BL?:to the transistor's collector|ground" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Regulator IN", "3.3V:a low-dropout type, for 2.8 V" },
			{ 0, "Regulator GND", "ground" },
			{ 0, "Shifter Pi VCC", "3.3V:the supply of its Pi side" },
			{ 0, "Shifter LCD VCC", ":to 2.8 V from the regulator" },
			{ 0, "Shifter GND", "ground" },
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"tm9664",
		"This display runs on 2.8 V, and more than 3.0 V can destroy it, so never connect it straight to the Pi. Use a 2.8 V regulator, and pass every signal through a level shifter.",
		"The module's datasheet does not say how to set IF1 to IF3 for any bus, or which pins carry SI, SCL and A0 on SPI. Take those from the datasheet of the ST7628 chip. The module's datasheet shows the three capacitors. Shifters that are made for I2C are too slow for SPI at the default speed. The driver sets the contrast.",
		true,
		(const struct pin[]){
			{ 1, "LED_K", "BL?:to the transistor's collector|ground" },
			{ 2, "LED_A", "5V:through 120 ohms" },
			{ 3, "A0", "D0?A0|:see the ST7628's datasheet" },
			{ 4, "RW_WR", "WR|R/W|:see the ST7628's datasheet" },
			{ 5, "D0", "D0|:see the ST7628's datasheet" },
			{ 6, "D1", "D1|:see the ST7628's datasheet" },
			{ 7, "D2", "D2|:see the ST7628's datasheet" },
			{ 8, "D3", "D3|:see the ST7628's datasheet" },
			{ 9, "D4", "D4|:see the ST7628's datasheet" },
			{ 10, "D5", "D5|:see the ST7628's datasheet" },
			{ 11, "D6", "D6|:see the ST7628's datasheet" },
			{ 12, "D7", "D7|:see the ST7628's datasheet" },
			{ 13, "E_RD", "RD|E|:see the ST7628's datasheet" },
			{ 14, "RST", "RST|:to your own reset circuit" },
			{ 15, "IF1", ":see the ST7628's datasheet" },
			{ 16, "IF2", ":see the ST7628's datasheet" },
			{ 17, "IF3", ":see the ST7628's datasheet" },
			{ 18, "/CS", "CS" },
			{ 19, "VDDI", ":to 2.8 V from the regulator" },
			{ 20, "VSS", "ground" },
			{ 21, "VM", ":see the datasheet; never to the Pi" },
			{ 22, "VDDA", ":to 2.8 V from the regulator" },
			{ 23, "VLCD", ":see the datasheet; never to the Pi" },
			{ 24, "XV0OUT", ":see the drawing; never to the Pi" },
			{ 25, "VGOUT", ":see the datasheet; never to the Pi" },
			{ 0, "SI", "MOSI" },
			{ 0, "SCL", "SCLK" },
			{ 0, "A0 on SPI", "SCLK?A0" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Regulator IN", "3.3V:a low-dropout type, for 2.8 V" },
			{ 0, "Regulator GND", "ground" },
			{ 0, "Shifter Pi VCC", "3.3V:the supply of its Pi side" },
			{ 0, "Shifter LCD VCC", ":to 2.8 V from the regulator" },
			{ 0, "Shifter GND", "ground" },
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
	{
		"nokia1600",
		"The logic of an ST7628 takes at most 3.0 V, so never connect it straight to the Pi. Use a 2.8 V regulator, and pass every signal through a level shifter.",
		"The pins are from kr4fty's library. Its drawing has the connector above the screen, with pins 1 to 5 down its left side and 6 to 10 up its right side. No source gives the backlight's voltage. If it stays dark on 5 V, it needs a higher supply of its own, with a resistor. Shifters that are made for I2C are too slow for SPI at the default speed. The driver sets the contrast.",
		true,
		(const struct pin[]){
			{ 1, "SCLK", "SCLK" },
			{ 2, "SDA", "MOSI" },
			{ 3, "GND", "ground" },
			{ 4, "/CS", "CS" },
			{ 5, "/RES", "RST|:to your own reset circuit" },
			{ 6, "LED+", "5V:through 220 ohms" },
			{ 7, "LED-", "BL?:to the transistor's collector|ground" },
			{ 8, "unused", ":leave it open" },
			{ 9, "VDDA", ":to 2.8 V from the regulator" },
			{ 10, "VDDIO", ":to 2.8 V from the regulator" },
			{ }
		},
		(const struct pin[]){
			{ 0, "Regulator IN", "3.3V:a low-dropout type, for 2.8 V" },
			{ 0, "Regulator GND", "ground" },
			{ 0, "Shifter Pi VCC", "3.3V:the supply of its Pi side" },
			{ 0, "Shifter LCD VCC", ":to 2.8 V from the regulator" },
			{ 0, "Shifter GND", "ground" },
			{ 0, "Transistor base", "BL:through 470 ohms" },
			{ 0, "Transistor emitter", "BL?ground" },
			{ }
		},
	},
};
