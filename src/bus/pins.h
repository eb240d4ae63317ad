/* The pins that connect the host to a display module. An lcd_pins is a bit mask, with one bit for each pin
 * that any supported module has. */
#ifndef LCD_PINS_H
#define LCD_PINS_H

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t lcd_pins;

#define LCD_D0 ((lcd_pins)1) /* also the HT1621's DATA */
#define LCD_DATA ((lcd_pins)0xFF)
#define LCD_RS ((lcd_pins)1 << 8)
#define LCD_RW ((lcd_pins)1 << 9)
#define LCD_E1 ((lcd_pins)1 << 10)
#define LCD_E_ALL (15 * LCD_E1)
#define LCD_CS1 ((lcd_pins)1 << 14)
#define LCD_CS_ALL (15 * LCD_CS1)
#define LCD_RST ((lcd_pins)1 << 18)
#define LCD_WR ((lcd_pins)1 << 19)
#define LCD_RD ((lcd_pins)1 << 20)
#define LCD_IRQ ((lcd_pins)1 << 21)
#define LCD_BACKLIGHT ((lcd_pins)1 << 22)
#define LCD_SID ((lcd_pins)1 << 23) /* the ST7920's serial data; SCLK is its serial clock */
#define LCD_SCLK ((lcd_pins)1 << 24)

#define LCD_PIN_COUNT 25
#define LCD_MAX_CHIPS 4

/* Says where each wired pin is connected. The module's pin[i] is on line[i], which is a GPIO line of the host
 * or a port bit of an expander. */
struct lcd_wiring {
    int count;
    lcd_pins pin[LCD_PIN_COUNT];
    unsigned line[LCD_PIN_COUNT];
    uint8_t chip[LCD_PIN_COUNT]; /* which of the wiring's GPIO chips has that line, counted from 0 */
    lcd_pins wired;              /* a mask of all the pins in pin[] */
    lcd_pins idle;               /* the levels to start with */
    /* For the option `keep`: the outputs that stay at the level that an earlier program left them at, if that
     * level can be read. */
    lcd_pins kept;
    bool readable; /* the data lines may be made inputs, to read from the module */
};

#endif
