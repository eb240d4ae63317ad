/* Each byte on the wire sets all eight pins, so pin changes are queued and go out as one write. The bus keeps
 * its own clock, which every queued byte moves on by nine bits: the least time that will have passed at the
 * pins. A short wait repeats the last byte; a long one sends the queue and sleeps. */
#include "bus/expander.h"

#include <errno.h>
#include <stdlib.h>

#define LONGEST_PADDING LCD_MS
#define QUICKEST_REPLUG (250 * LCD_MS)

enum { MCP_IODIR = 0x00, MCP_IOCON = 0x05, MCP_GPIO = 0x09, MCP_STAY_ON_REGISTER = 0x20, MCP_OUTPUTS = 0x00 };

struct expander {
    struct lcd_bus bus;
    struct lcd_i2c *i2c;
    enum lcd_expander_chip chip;
    lcd_ns byte_time, clock;
    lcd_ns idle_since, sent_at; /* on the adapter's clock */
    uint8_t port;
    size_t queued;
    uint8_t queue[LCD_I2C_LONGEST_WRITE];
};

static uint8_t port_for(const struct lcd_wiring *wiring, lcd_pins levels) {
    unsigned port = 0;
    for (int i = 0; i < wiring->count; i++)
        port |= levels & wiring->pin[i] ? 1U << wiring->line[i] % 8 : 0;
    return (uint8_t)port;
}

static void send(struct expander *expander, const uint8_t *bytes, size_t count) {
    if (!expander->bus.error.code)
        expander->i2c->ops->write(expander->i2c, bytes, count, &expander->bus.error);
    expander->idle_since = expander->sent_at = expander->i2c->ops->now(expander->i2c);
}

static uint8_t read_port(struct expander *expander) {
    uint8_t port = 0;
    expander->i2c->ops->read(expander->i2c, &port, &expander->bus.error);
    return port;
}

/* Both expanders read as all ones after power-up, and no update leaves E high. So after a pause, one read
 * finds a backpack that was unplugged and plugged in again without a failure being seen. */
static void check_power(struct expander *expander) {
    uint8_t enables = port_for(&expander->bus.wiring, LCD_E_ALL);
    if (expander->queued > 0 || expander->idle_since - expander->sent_at < QUICKEST_REPLUG)
        return;
    if (read_port(expander) & enables & ~expander->port)
        lcd_fail(&expander->bus.error, ENODEV, "the backpack has been without power");
}

static void expander_flush(struct lcd_bus *bus) {
    struct expander *expander = (struct expander *)bus;
    if (expander->queued > 0)
        send(expander, expander->queue, expander->queued);
    expander->queued = 0;
}

static lcd_ns expander_now(struct lcd_bus *bus) {
    struct expander *expander = (struct expander *)bus;
    if (expander->queued == 0) {
        lcd_ns now = expander->i2c->ops->now(expander->i2c);
        expander->clock += now - expander->idle_since;
        expander->idle_since = now;
    }
    return expander->clock;
}

static void enqueue(struct expander *expander) {
    if (expander->queued >= expander->i2c->longest_write)
        expander_flush(&expander->bus);
    if (expander->queued == 0 && expander->chip == LCD_MCP23008)
        expander->queue[expander->queued++] = MCP_GPIO;
    expander->queue[expander->queued++] = expander->port;
    expander->clock += expander->byte_time;
}

static void expander_set(struct lcd_bus *bus) {
    struct expander *expander = (struct expander *)bus;
    check_power(expander);
    expander->port = port_for(&bus->wiring, bus->levels);
    enqueue(expander);
}

static void expander_wait_until(struct lcd_bus *bus, lcd_ns deadline) {
    struct expander *expander = (struct expander *)bus;
    deadline -= expander->byte_time; /* the next change has its own byte to travel first */
    if (deadline - expander_now(bus) > LONGEST_PADDING)
        expander_flush(bus);
    lcd_ns remaining = deadline - expander_now(bus);
    if (expander->queued == 0 && remaining > 0 && !bus->error.code)
        expander->i2c->ops->wait_until(expander->i2c, expander->idle_since + remaining);
    while (expander->queued > 0 && expander->clock < deadline)
        enqueue(expander);
}

/* E may be high: a PCF8574 powers up so, and a write can break off anywhere. It has to fall alone, before any
 * other pin moves. An MCP23008 powers up with inputs, and with long writes walking through its registers. */
static void expander_reconnect(struct lcd_bus *bus) {
    struct expander *expander = (struct expander *)bus;
    uint8_t found = read_port(expander);
    expander->queued = 0;
    expander->sent_at = expander->i2c->ops->now(expander->i2c);
    expander->port = found & (uint8_t)~port_for(&bus->wiring, LCD_E_ALL);
    if (expander->chip == LCD_MCP23008) {
        send(expander, (uint8_t[]){MCP_IOCON, MCP_STAY_ON_REGISTER}, 2);
        send(expander, (uint8_t[]){MCP_GPIO, expander->port}, 2);
        send(expander, (uint8_t[]){MCP_IODIR, MCP_OUTPUTS}, 2);
    } else if (expander->port != found) {
        send(expander, &expander->port, 1);
    }
}

static void expander_close(struct lcd_bus *bus) {
    struct expander *expander = (struct expander *)bus;
    expander->i2c->ops->close(expander->i2c);
    free(expander);
}

struct lcd_bus *lcd_expander_open(struct lcd_i2c *i2c, enum lcd_expander_chip chip, int hz,
                                  const struct lcd_wiring *wiring, struct lcd_error *error) {
    static const struct lcd_bus_ops ops = {.set = expander_set,
                                           .now = expander_now,
                                           .wait_until = expander_wait_until,
                                           .flush = expander_flush,
                                           .reconnect = expander_reconnect,
                                           .close = expander_close};
    struct expander *expander = lcd_bus_new(sizeof *expander, &ops, wiring, error);
    if (!expander) {
        i2c->ops->close(i2c);
        return NULL;
    }
    expander->bus.wiring.readable = false;
    expander->i2c = i2c;
    expander->chip = chip;
    expander->byte_time = 9 * LCD_SECOND / hz;
    expander->clock = expander->idle_since = i2c->ops->now(i2c);
    expander->port = read_port(expander);
    return lcd_bus_opened(&expander->bus, error);
}
