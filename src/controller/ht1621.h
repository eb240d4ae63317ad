/* The HT1621: 32 nibbles of RAM behind a serial interface. */
#ifndef LCD_HT1621_H
#define LCD_HT1621_H

#include "controller/controller.h"

enum {
    HT1621_SYSTEM = 0x00,
    HT1621_DISPLAY = 0x02,
    HT1621_TONE = 0x08,
    HT1621_ON = 0x01, /* added to any of the three commands above */
    HT1621_TIMER = 0x04,
    HT1621_WATCHDOG = 0x05,
    HT1621_ENABLE = 0x02, /* added to either of the two commands above */
    HT1621_CLEAR_TIMER = 0x0C,
    HT1621_CLEAR_WATCHDOG = 0x0E,
    HT1621_CRYSTAL = 0x14,
    HT1621_RC = 0x18,
    HT1621_EXTERNAL = 0x1C,
    HT1621_BIAS = 0x20,
    HT1621_TONE_4KHZ = 0x40,
    HT1621_TONE_2KHZ = 0x60,
    HT1621_IRQ = 0x80,
    HT1621_IRQ_ENABLE = 0x08,
    HT1621_TIME_BASE = 0xA0,
    HT1621_TEST = 0xE0, /* never sent */
    HT1621_NORMAL = 0xE3,
};

/* The chip's settings, in the order in which a refresh sends them. They are the indices of `settings` in
 * struct ht1621_state, which stores the last command for each setting. */
enum ht1621_setting {
    HT1621_SETTING_NORMAL,
    HT1621_SETTING_CLOCK,
    HT1621_SETTING_SYSTEM,
    HT1621_SETTING_BIAS,
    HT1621_SETTING_PITCH,
    HT1621_SETTING_TONE,
    HT1621_SETTING_TIME_BASE,
    HT1621_SETTING_TIMER,
    HT1621_SETTING_WATCHDOG,
    HT1621_SETTING_IRQ,
    HT1621_SETTING_DISPLAY,
    HT1621_SETTING_COUNT,
};

#define HT1621_RAM_SIZE 32

struct ht1621_state {
    int16_t ram[HT1621_RAM_SIZE];
    int16_t settings[HT1621_SETTING_COUNT];
};

struct ht1621_picture {
    uint8_t nibbles[HT1621_RAM_SIZE];
    bool on;
};

struct ht1621 {
    struct lcd_controller controller;
    uint8_t clock, bias; /* the commands that set the model's clock source and bias */
    struct ht1621_state want, have;
};

/* A range of RAM to write, to read, or to read and then modify. Each byte of the arrays holds one nibble. The
 * range must end within the RAM. */
struct ht1621_span {
    int address, count;
    const uint8_t *bits; /* the nibbles to write; NULL to only read */
    const uint8_t *mask; /* when modifying, a mask of the bits to replace; otherwise NULL */
    uint8_t *read;       /* receives the old nibbles, when reading or modifying */
};

extern const struct lcd_driver ht1621_driver;

/* Call once `clock` and `bias` are filled in. Nothing is sent until the first update. */
void ht1621_init(struct ht1621 *lcd);

/* Direct transfers, which a script makes through d.controller. They return false on failure, and the bus's
 * `error` then has the reason. */
bool ht1621_command(struct ht1621 *lcd, uint8_t command);
bool ht1621_transfer(struct ht1621 *lcd, struct ht1621_span *span);
bool ht1621_beep(struct ht1621 *lcd, lcd_ns duration);
bool ht1621_wait_irq(struct ht1621 *lcd, lcd_ns timeout, bool *raised);

#endif
