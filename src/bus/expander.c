/* Each byte that is written to an expander sets all eight pins of a port. So the pin changes of a whole
 * update can be queued, and sent as one I2C write. A short wait is made by repeating the last byte, which
 * takes time on the wire but changes no pin. For a long wait, the queue is sent and the thread sleeps. */
#include "bus/expander.h"

#include <errno.h>
#include <string.h>

#define LONGEST_PADDING LCD_MS
#define QUICKEST_REPLUG (250 * LCD_MS)

/* The registers of an MCP23008. An MCP23017 in its banked mode has the same registers for each port, with
 * port B's at NEXT_PORT above port A's. */
enum { IODIR = 0x00, IPOL = 0x01, IOCON = 0x05, GPPU = 0x06, GPIO = 0x09, OLAT = 0x0A, NEXT_PORT = 0x10 };
enum { STAY_ON_REGISTER = 0x20, BANKED = 0x80, UNBANKED_IOCON = 0x0A };

struct lcd_expander_chip {
    const char *name;
    int ports;
    /* The writes that put the chip into the mode that this file uses, whichever mode it was in. Each is a
     * register and its value, and the last one writes IOCON. A PCF8574 needs none, because it has no
     * registers: each byte that is written to it goes straight to its port. */
    int setup_length;
    uint8_t setup[2][2];
};

static const struct lcd_expander_chip CHIPS[] = {
    {"pcf8574", 1, 0, {{0}}},
    {"mcp23008", 1, 1, {{IOCON, STAY_ON_REGISTER}}},
    /* IOCON has one address in the banked mode and another outside it, and the chip may be in either mode.
     * The first write switches the banked mode off, and is harmless if that mode is off already. IOCON's
     * address is then known, and the second write sets the wanted mode. */
    {"mcp23017", 2, 2, {{IOCON, 0}, {UNBANKED_IOCON, BANKED | STAY_ON_REGISTER}}},
};

struct expander {
    struct lcd_i2c_bus wire;
    struct lcd_backpack board;
    unsigned latch;   /* the levels that the ports will have once the queue is sent */
    unsigned colours; /* the levels wanted on a colour backlight's bits */
    int port;         /* the port that the queued bytes go to */
};

const struct lcd_expander_chip *lcd_expander_chip(const char *name) {
    for (size_t i = 0; i < sizeof CHIPS / sizeof *CHIPS; i++)
        if (strcmp(CHIPS[i].name, name) == 0)
            return &CHIPS[i];
    return NULL;
}

static bool has_registers(const struct expander *expander) {
    return expander->board.chip->setup_length > 0;
}

/* Returns the port bits that these pins of the module are wired to. */
static unsigned bits_of(const struct expander *expander, lcd_pins pins) {
    const struct lcd_wiring *wiring = &expander->wire.bus.wiring;
    unsigned bits = 0;
    for (int i = 0; i < wiring->count; i++)
        bits |= pins & wiring->pin[i] ? 1U << wiring->line[i] % 16 : 0;
    return bits;
}

static unsigned colour_bits(const struct expander *expander) {
    return expander->board.red | expander->board.green | expander->board.blue;
}

/* The next functions read and write directly, without the queue. The queue must be empty when they run. */

static uint8_t read_byte(struct expander *expander, struct lcd_error *error) {
    struct lcd_i2c *i2c = expander->wire.i2c;
    uint8_t byte = 0;
    if (!error->code)
        i2c->ops->read(i2c, i2c->address, &byte, error);
    return byte;
}

static uint8_t read_register(struct expander *expander, int reg, struct lcd_error *error) {
    struct lcd_i2c *i2c = expander->wire.i2c;
    if (has_registers(expander) && !error->code)
        i2c->ops->write(i2c, i2c->address, (uint8_t[]){(uint8_t)reg}, 1, error);
    return read_byte(expander, error);
}

/* Reads the `wanted` bits of a register, with port A in the low byte. A port without wanted bits is not
 * read. */
static unsigned read_ports(struct expander *expander, int reg, unsigned wanted, struct lcd_error *error) {
    unsigned bits = 0;
    for (int port = 0; port < expander->board.chip->ports; port++)
        if (wanted >> 8 * port & 0xFF)
            bits |= (unsigned)read_register(expander, reg + port * NEXT_PORT, error) << 8 * port;
    return bits & wanted;
}

/* Writes the same register of each port, with port A's value in the low byte of `bits`. A PCF8574 has no
 * registers, so a value for GPIO goes straight to its port, and any other register is skipped. */
static void write_ports(struct expander *expander, int reg, unsigned bits) {
    for (int port = 0; port < expander->board.chip->ports; port++) {
        uint8_t bytes[] = {(uint8_t)(reg + port * NEXT_PORT), (uint8_t)(bits >> 8 * port)};
        if (has_registers(expander))
            lcd_i2c_bus_send(&expander->wire, bytes, 2);
        else if (reg == GPIO)
            lcd_i2c_bus_send(&expander->wire, bytes + 1, 1);
    }
}

static void set_mode(struct expander *expander) {
    const struct lcd_expander_chip *chip = expander->board.chip;
    for (int i = 0; i < chip->setup_length; i++)
        lcd_i2c_bus_send(&expander->wire, chip->setup[i], 2);
}

/* Takes an MCP23017 out of its banked mode. Other drivers expect the registers at their power-up addresses.
 * The banked mode moves even IOCON, so those drivers could not change the mode back themselves. */
static void expander_leave(struct lcd_bus *bus) {
    struct expander *expander = (struct expander *)bus;
    if (expander->board.chip->ports > 1)
        lcd_i2c_bus_send(&expander->wire, (uint8_t[]){IOCON, 0}, 2);
}

/* Returns whether a loss of power has reset the expander. A chip with one port reads as all ones after
 * power-up. Every update ends with E low, so if E reads high, the chip has been reset. On a chip with two
 * ports, a plain read could come from either port. So such a chip counts as reset if IOCON has lost the value
 * that set_mode wrote. */
static bool has_lost_power(struct expander *expander, struct lcd_error *error) {
    const struct lcd_expander_chip *chip = expander->board.chip;
    if (chip->ports > 1)
        return read_register(expander, IOCON, error) != chip->setup[chip->setup_length - 1][1];
    return read_byte(expander, error) & bits_of(expander, LCD_E_ALL) & ~expander->latch;
}

static bool check_power(struct expander *expander, struct lcd_error *error) {
    if (has_lost_power(expander, error))
        lcd_fail(error, ENODEV, "the backpack has been without power");
    return !error->code;
}

/* The module's pins */

/* Queues the byte of `latch` that belongs to this port. All the bytes of an I2C write go to the same port, so
 * a byte for the other port starts a new write. */
static void enqueue(struct expander *expander, int port) {
    struct lcd_i2c_bus *wire = &expander->wire;
    if (port != expander->port || !lcd_i2c_bus_has_room(wire, 1))
        lcd_i2c_bus_flush(&wire->bus);
    if (wire->queued == 0 && has_registers(expander))
        wire->queue[wire->queued++] = (uint8_t)(GPIO + port * NEXT_PORT);
    expander->port = port;
    lcd_i2c_bus_add(wire, (uint8_t)(expander->latch >> 8 * port));
}

/* Queues a byte for each port that changes. If the bus has been idle for a while, this first checks for a
 * loss of power. If the backpack was unplugged and plugged in again while the bus was idle, no failed
 * transfer would have revealed the loss. */
static void expander_set(struct lcd_bus *bus) {
    struct expander *expander = (struct expander *)bus;
    struct lcd_i2c_bus *wire = &expander->wire;
    unsigned latch = bits_of(expander, bus->levels) | expander->colours, changed = latch ^ expander->latch;
    if (changed && wire->queued == 0 && wire->idle_since - wire->sent_at >= QUICKEST_REPLUG)
        check_power(expander, &bus->error);
    expander->latch = latch;
    for (int port = 0; port < expander->board.chip->ports; port++)
        if (changed >> 8 * port & 0xFF)
            enqueue(expander, port);
}

static void expander_wait_until(struct lcd_bus *bus, lcd_ns deadline) {
    struct expander *expander = (struct expander *)bus;
    struct lcd_i2c_bus *wire = &expander->wire;
    deadline -= wire->byte_time; /* the next change of pins takes one byte's time to arrive anyway */
    if (wire->queued == 0 || deadline - wire->clock > LONGEST_PADDING)
        lcd_i2c_bus_sleep_until(bus, deadline);
    while (wire->queued > 0 && wire->clock < deadline)
        enqueue(expander, expander->port);
}

/* Returns the port bits to configure as inputs. On an 8-bit expander there are none. Its unused pins are
 * driven low, since one of them might be wired to the module's R/W without being in the pin map. On an
 * MCP23017 the unused pins stay inputs, since they might be wired to anything. */
static unsigned input_bits(const struct expander *expander) {
    if (expander->board.chip->ports == 1)
        return 0;
    return ~(bits_of(expander, expander->wire.bus.wiring.wired) | colour_bits(expander));
}

/* Sets the expander up, whatever state it is in. E may be high, because a PCF8574 powers up with every pin
 * high, and a failed write can stop at any byte. E must fall before any other pin of the module changes. So
 * this function reads the other pins, and writes the same levels back with E low. The pins become outputs
 * only after their levels are set, so that the backlight does not flash. */
static void expander_reconnect(struct lcd_bus *bus) {
    struct expander *expander = (struct expander *)bus;
    unsigned steady = bits_of(expander, ~(LCD_E_ALL | LCD_BACKLIGHT));
    unsigned inputs = input_bits(expander);
    expander->wire.queued = 0;
    set_mode(expander);
    write_ports(expander, IPOL, 0);
    expander->latch = read_ports(expander, GPIO, steady, &bus->error) |
                      bits_of(expander, bus->levels & LCD_BACKLIGHT) | expander->colours;
    write_ports(expander, GPIO, expander->latch);
    write_ports(expander, IODIR, inputs);
    write_ports(expander, GPPU, inputs);
}

/* The backlight */

/* Returns true if reading the port cannot tell whether the backlight is on. This is the case on a PCF8574
 * whose backlight is lit by a high level. The chip's high level is weak, and the backlight's transistor pulls
 * it down, so the pin reads low whether the light is on or off. */
static bool hides_backlight(const struct expander *expander) {
    return !has_registers(expander) && expander->board.lit_level;
}

/* Sends the queue. If the backlight's pin cannot be read back, this records the light's state on R/W instead:
 * high for off, and low for on. The next program that opens with `keep` reads the state from R/W.
 *
 * The module ignores R/W while E is low. But with R/W high, noise on E could make the module drive the data
 * lines. So the data lines are set high along with R/W. A PCF8574's high level is only a weak pull-up, which
 * the module can safely override. */
static void expander_flush(struct lcd_bus *bus) {
    if (hides_backlight((struct expander *)bus) && bus->wiring.wired & LCD_BACKLIGHT &&
        bus->wiring.wired & LCD_RW) {
        if (bus->levels & LCD_BACKLIGHT)
            lcd_bus_set(bus, 0, LCD_RW, 0);
        else
            lcd_bus_set(bus, 0, LCD_RW | LCD_DATA, LCD_RW | LCD_DATA);
    }
    lcd_i2c_bus_flush(bus);
}

/* Finds out which levels an earlier program has left on the pins. Returns the port bits whose levels are
 * known, and puts the levels in `*levels`. `port` is the byte that expander_probe has read. It is used only
 * for a PCF8574, which has no registers to read. */
static unsigned find_outputs(struct expander *expander, uint8_t port, unsigned *levels) {
    struct lcd_error *error = &expander->wire.bus.error;
    *levels = port;
    if (has_registers(expander)) {
        set_mode(expander);
        *levels = read_ports(expander, OLAT, ~0U, error);
        return ~read_ports(expander, IODIR, ~0U, error);
    }
    /* If every pin is high, the chip is still as it powered up, and no program has set it. This test ignores
     * the data lines, because the module drives them while E and R/W are high. */
    if ((port | bits_of(expander, LCD_DATA)) == 0xFF)
        return 0;
    unsigned rw = bits_of(expander, LCD_RW);
    bool rests_dark = rw && (port & (rw | bits_of(expander, LCD_E_ALL))) == rw;
    return hides_backlight(expander) && !rests_dark ? port : ~0U;
}

static void light_colours(struct expander *expander, unsigned lit) {
    expander->colours = (expander->board.lit_level ? lit : ~lit) & colour_bits(expander);
}

/* For the option `keep`: makes the bus start with the backlight as an earlier program left it. If that state
 * cannot be found out, the backlight starts at its level in wiring.idle. */
static void adopt_backlight(struct expander *expander, uint8_t port) {
    struct lcd_bus *bus = &expander->wire.bus;
    const struct lcd_backpack *board = &expander->board;
    unsigned levels = 0, known = find_outputs(expander, port, &levels);
    unsigned lights = bits_of(expander, LCD_BACKLIGHT) | colour_bits(expander);
    if (!(known & lights))
        return;
    unsigned lit = (board->lit_level ? levels : ~levels) & known & lights;
    light_colours(expander, lit);
    bus->found_light = (struct lcd_colour){lit & board->red ? 255 : 0, lit & board->green ? 255 : 0,
                                           lit & board->blue ? 255 : 0};
    bus->levels = (bus->levels & ~LCD_BACKLIGHT) |
                  ((lit != 0) == board->lit_level ? bus->wiring.wired & LCD_BACKLIGHT : 0);
}

/* An expander can only switch each of red, green and blue on or off. A colour is switched on if it is more
 * than half as bright as the brightest of the three. */
static void expander_light(struct lcd_bus *bus, struct lcd_colour colour) {
    struct expander *expander = (struct expander *)bus;
    const struct lcd_backpack *board = &expander->board;
    int brightest = colour.red > colour.green ? colour.red : colour.green;
    int half = (colour.blue > brightest ? colour.blue : brightest) / 2;
    unsigned lit = (colour.red > half ? board->red : 0) | (colour.green > half ? board->green : 0) |
                   (colour.blue > half ? board->blue : 0);
    light_colours(expander, lit);
    lcd_bus_now(bus); /* updates idle_since, from which expander_set sees how long the bus was idle */
    expander_set(bus);
}

/* Reads the keys. If any key is down, this also checks for a loss of power, because after a loss of power the
 * pull-ups are off and every key seems pressed. A loss of power is reported in `error`, and also in
 * bus->error, so that the display's next update sets the expander up again. */
static bool expander_keys(struct lcd_bus *bus, unsigned *down, struct lcd_error *error) {
    struct expander *expander = (struct expander *)bus;
    *down = expander->board.keys & ~read_ports(expander, GPIO, expander->board.keys, error);
    if (*down && !check_power(expander, error) && error->code == ENODEV && !bus->error.code)
        bus->error = *error;
    return !error->code;
}

/* Checks with a read that the expander answers. With `keep`, it also finds out the backlight's state. */
static void expander_probe(struct lcd_bus *bus) {
    struct expander *expander = (struct expander *)bus;
    uint8_t port = read_byte(expander, &bus->error);
    if (bus->wiring.kept & LCD_BACKLIGHT && !bus->error.code)
        adopt_backlight(expander, port);
}

struct lcd_bus *lcd_expander_open(struct lcd_i2c *i2c, int hz, const struct lcd_backpack *backpack,
                                  const struct lcd_wiring *wiring, struct lcd_error *error) {
    static const struct lcd_bus_ops ops = {.set = expander_set,
                                           .wait_until = expander_wait_until,
                                           .flush = expander_flush,
                                           .reconnect = expander_reconnect,
                                           .leave = expander_leave};
    struct expander *expander = lcd_i2c_bus_new(sizeof *expander, &ops, i2c, hz, wiring, error);
    if (!expander)
        return NULL;
    expander->board = *backpack;
    if (colour_bits(expander)) {
        expander->wire.ops.light = expander_light;
        expander->colours = wiring->idle & LCD_BACKLIGHT ? colour_bits(expander) : 0;
    }
    expander->wire.ops.keys = backpack->keys ? expander_keys : NULL;
    return lcd_i2c_bus_opened(&expander->wire, expander_probe, error);
}
