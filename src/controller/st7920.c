#include "controller/st7920.h"

enum { INSTRUCTION_FRAME = 0xF8, DATA_FRAME = 0xFA };

#define WORD 2 /* bytes in a word of graphic RAM (GDRAM); the chip can write only whole words */
#define VISIBLE_TEXT 64
#define SET_UP_PAUSE (100 * LCD_US)

/* The serial interface */

/* Changes pins no earlier than `not_before`, and at least half a period of SCLK after the last change. */
static void step(struct st7920 *lcd, lcd_ns not_before, lcd_pins mask, lcd_pins levels) {
    struct lcd_bus *bus = lcd->port.controller.bus;
    lcd_bus_set(bus, lcd_later(not_before, bus->changed_at + lcd->port.controller.timing.pulse), mask,
                levels);
}

/* Sends a bit in two calls to the bus: SID changes as SCLK falls, and the chip latches it when SCLK rises. */
static void write_bit(struct st7920 *lcd, unsigned bit, lcd_ns not_before) {
    step(lcd, 0, LCD_SCLK | LCD_SID, bit & 1 ? LCD_SID : 0);
    step(lcd, not_before, LCD_SCLK, LCD_SCLK);
}

/* Begins a serial frame by sending its start byte, `frame`. The start byte tells the chip whether the bytes
 * after it are instructions or data, and a frame can have any number of them.
 *
 * The chip might still be executing the previous frame's last byte, until `ready_at[0]`. The start byte is
 * timed to end just then. That is the latest timing that does not delay the next byte. */
static void begin_frame(struct st7920 *lcd, uint8_t frame) {
    const struct lcd_controller *controller = &lcd->port.controller;
    lcd_ns bit_time = 2 * (controller->bus->set_cost.estimate + controller->timing.pulse);
    step(lcd, 0, LCD_CS1, LCD_CS1);
    for (int bit = 7; bit >= 0; bit--)
        write_bit(lcd, (unsigned)frame >> bit, lcd->ready_at[0] - (bit + 1) * bit_time);
    lcd->frame = frame;
}

/* Ends the serial frame by lowering CS. While CS is low, the chip ignores any noise on SCLK and SID. */
static void end_frame(struct st7920 *lcd) {
    step(lcd, 0, LCD_SCLK, 0);
    step(lcd, 0, LCD_CS1, 0);
    lcd->frame = 0;
}

/* Sends a byte as 16 bits, while the chip is still executing the previous byte. The datasheet does not say at
 * which of the 16 bits the chip acts. So each bit is sent at least one execution time after the same bit of
 * the previous byte. Whichever bit the chip acts on, it has then finished the previous byte. */
static void transfer(struct st7920 *lcd, uint8_t frame, unsigned byte, lcd_ns execution) {
    unsigned bits = (byte & 0xF0) << 8 | (byte & 0x0F) << 4; /* each nibble is followed by four zeros */
    if (lcd->frame != frame)
        begin_frame(lcd, frame);
    for (int bit = 0; bit < ST7920_BITS_IN_A_TRANSFER; bit++) {
        write_bit(lcd, bits >> (ST7920_BITS_IN_A_TRANSFER - 1 - bit), lcd->ready_at[bit]);
        lcd->ready_at[bit] = lcd->port.controller.bus->changed_at + execution;
    }
}

static void write_data(struct st7920 *lcd, unsigned byte) {
    transfer(lcd, DATA_FRAME, byte, lcd->port.controller.timing.data);
}

static void command(struct st7920 *lcd, unsigned code) {
    const struct lcd_timing *timing = &lcd->port.controller.timing;
    transfer(lcd, INSTRUCTION_FRAME, code, code == ST7920_CLEAR ? timing->clear : timing->instruction);
}

/* Sends function sets until the bits G (graphics on) and RE (extended instruction set) are as in `wanted`.
 * The datasheet allows a function set to change only one of the two bits, and G must change first. */
static void set_function(struct st7920 *lcd, unsigned wanted) {
    for (unsigned bit = ST7920_GRAPHICS; bit <= ST7920_EXTENDED; bit <<= 1) {
        if (!((lcd->function ^ wanted) & bit))
            continue;
        command(lcd, lcd->function ^ bit);
        if (!lcd->port.controller.bus->error.code)
            lcd->function ^= (uint8_t)bit;
    }
}

static void use_extended_set(struct st7920 *lcd) {
    set_function(lcd, lcd->function | ST7920_EXTENDED);
}

/* Resynchronising the chip, and sending the difference */

/* Resynchronises the chip by lowering CS, which makes it drop a half-sent byte. The chip may have misread
 * noise as the slow instruction "clear", so the next transfer waits as long as that instruction takes. */
static void resync(struct lcd_controller *controller) {
    struct st7920 *lcd = (struct st7920 *)controller;
    lcd_port_restart(&lcd->port);
    end_frame(lcd);
    lcd_ns ready = lcd_later(lcd->port.ready_at[0], controller->bus->changed_at + controller->timing.clear);
    for (int bit = 0; bit < ST7920_BITS_IN_A_TRANSFER; bit++)
        lcd->ready_at[bit] = ready;
    lcd->is_set_up = false;
    lcd_forget((int16_t *)lcd->have, sizeof lcd->have / sizeof **lcd->have);
}

/* Sets the chip up, once after each resync, and leaves the extended instruction set selected.
 *
 * The first function set selects the basic instruction set. It keeps the bit G (graphics on) as it was last
 * sent, so that a working screen does not blink. A function set is allowed to change only one bit, and this
 * one obeys that rule even if the chip has just been reset.
 *
 * That function set is sent twice, in case the chip misses the first. A chip that stayed in the extended set
 * would read the later "entry mode" as "reverse", which inverts a line until the next reset.
 *
 * The chip shows its text on top of the graphics, so all text is replaced by spaces. With `blank`, the
 * graphics are switched off too, to hide the random contents of GDRAM after power-up. */
static void set_up(struct st7920 *lcd, bool blank) {
    if (lcd->is_set_up)
        return;
    lcd_ns pause = lcd_later(SET_UP_PAUSE, lcd->port.controller.timing.instruction);
    lcd->function &= (uint8_t)~ST7920_EXTENDED;
    transfer(lcd, INSTRUCTION_FRAME, lcd->function, pause);
    transfer(lcd, INSTRUCTION_FRAME, lcd->function, pause);
    set_function(lcd, blank ? 0 : lcd->function);
    transfer(lcd, INSTRUCTION_FRAME, ST7920_DISPLAY | ST7920_ON, pause);
    command(lcd, ST7920_ENTRY_MODE | ST7920_INCREMENT);
    command(lcd, ST7920_HOME);
    command(lcd, ST7920_SET_ADDRESS);
    for (int i = 0; i < VISIBLE_TEXT; i++)
        write_data(lcd, ' ');
    use_extended_set(lcd);
    command(lcd, ST7920_SELECT_SCROLL | true);
    command(lcd, ST7920_SET_SCROLL);
    command(lcd, ST7920_SELECT_SCROLL);
    lcd->is_set_up = true;
}

/* Sends the 16-bit words that have changed in one row of GDRAM. A single unchanged word between two changed
 * words is sent again, because skipping it would be slower. Setting a new address takes as long as sending a
 * word, and also needs two new serial frames. */
static void send_row(struct st7920 *lcd, int row) {
    const int16_t *want = lcd->want[row];
    int16_t *have = lcd->have[row];
    for (int at = 0; at < ST7920_ROW_BYTES; at += WORD) {
        if (!lcd_differs_within(want, have, ST7920_ROW_BYTES, at, WORD - 1))
            continue;
        use_extended_set(lcd);
        command(lcd, ST7920_SET_ADDRESS | (unsigned)row);
        command(lcd, ST7920_SET_ADDRESS | (unsigned)at / WORD);
        for (; at % WORD || lcd_differs_within(want, have, ST7920_ROW_BYTES, at, 2 * WORD - 1); at++) {
            write_data(lcd, (unsigned)want[at]);
            have[at] = want[at];
        }
    }
}

/* The graphics are switched on last, so that the random contents of RAM after power-up are never seen. To
 * blank the screen, the graphics are switched off, because the instruction "display off" is reported to leave
 * the picture visible.
 *
 * The chip is left in one of two states: extended instructions with graphics on, or, if the screen is off,
 * basic instructions with graphics off. The next program to open the display starts by asking for basic
 * instructions with graphics on. From either state that changes a single bit, RE or G, and the datasheet
 * allows only one of the two to change at a time. */
static void send_difference(struct lcd_controller *controller) {
    struct st7920 *lcd = (struct st7920 *)controller;
    if (lcd->on == LCD_UNKNOWN)
        return;
    set_up(lcd, controller->link == LCD_NEW && !controller->keeps);
    if (lcd->on)
        use_extended_set(lcd);
    else
        /* Switches the graphics off, and stays in the same instruction set. */
        set_function(lcd, lcd->function & ST7920_EXTENDED);
    for (int row = 0; row < ST7920_ROWS; row++)
        send_row(lcd, row);
    set_function(lcd, lcd->on ? ST7920_EXTENDED | ST7920_GRAPHICS : 0);
    end_frame(lcd);
}

static void want_power(struct lcd_controller *controller, bool on) {
    ((struct st7920 *)controller)->on = on;
}

/* Returns 16 pixels of row y, from column x on, with the leftmost pixel in the highest bit. */
static unsigned word_at(const uint64_t *columns, int x, int y) {
    unsigned word = 0;
    for (int i = 0; i < 16; i++)
        word = word << 1 | (columns[x + i] >> y & 1);
    return word;
}

/* The picture's `start_line` is ignored. The chip's own scrolling moves the upper and the lower half of the
 * screen separately, so it cannot scroll the picture as a whole. */
static void want_picture(struct lcd_controller *controller, const void *wanted) {
    struct st7920 *lcd = (struct st7920 *)controller;
    const struct lcd_graphic_picture *picture = wanted;
    for (int row = 0; row < ST7920_ROWS; row++) {
        for (int at = 0; at < ST7920_ROW_BYTES; at += WORD) {
            int x = at % 16 * 8, y = row + at / 16 * ST7920_ROWS;
            int word = (int)word_at(picture->columns, x, y);
            bool drawn = word_at(picture->drawn, x, y);
            lcd->want[row][at] = (int16_t)(drawn ? word >> 8 : LCD_UNKNOWN);
            lcd->want[row][at + 1] = (int16_t)(drawn ? word & 0xFF : LCD_UNKNOWN);
        }
    }
    want_power(controller, picture->on);
}

/* Sends a script's own bytes. A function set goes through set_function, which changes one bit at a time. */
static void put(struct lcd_controller *controller, bool data, const uint8_t *bytes, size_t count) {
    struct st7920 *lcd = (struct st7920 *)controller;
    set_up(lcd, false);
    for (size_t i = 0; i < count; i++) {
        if (data)
            write_data(lcd, bytes[i]);
        else if ((bytes[i] & 0xE0) == (ST7920_FUNCTION & 0xE0))
            set_function(lcd, bytes[i]);
        else
            command(lcd, bytes[i]);
    }
    end_frame(lcd);
}

const struct lcd_driver st7920_driver = {LCD_RST, 0, want_picture, want_power, resync, send_difference, put};

void st7920_init(struct st7920 *lcd) {
    lcd->port.chip_count = 1;
    lcd->port.reset_wanted = !lcd->port.controller.keeps;
    lcd->function = ST7920_FUNCTION | ST7920_GRAPHICS;
    lcd->on = LCD_UNKNOWN;
    lcd_forget((int16_t *)lcd->want, sizeof lcd->want / sizeof **lcd->want);
}
