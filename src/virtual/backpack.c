/* A PCF8574 or an MCP23008 in front of a simulated module, on an I2C bus of its own. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "virtual/wires.h"

enum { IODIR = 0, IOCON = 5, GPIO = 9, LATCH = 10, REGISTER_COUNT = 11, SEQOP = 0x20 };

struct client {
    struct lcd_i2c i2c;
    struct virtual_backpack *backpack;
    int address;
};

/* A PCF8574 only pulls down; its high is a weak pull-up, which the module may override. */
static void drive_pins(struct virtual_backpack *backpack) {
    const struct lcd_wiring *wiring = &backpack->wiring;
    lcd_pins levels = 0, driven = 0;
    for (int i = 0; i < wiring->count; i++) {
        unsigned bit = 1U << wiring->line[i] % 8;
        levels |= backpack->registers[LATCH] & bit ? wiring->pin[i] : 0;
        driven |= backpack->registers[IODIR] & bit ? 0 : wiring->pin[i];
    }
    virtual_drive(backpack->module, levels, backpack->is_mcp23008 ? driven : driven & ~(levels & LCD_DATA));
}

void virtual_backpack_power_up(struct virtual_backpack *backpack) {
    memset(backpack->registers, 0, sizeof backpack->registers);
    backpack->pointer = IODIR;
    backpack->registers[backpack->is_mcp23008 ? IODIR : LATCH] = 0xFF;
    drive_pins(backpack);
}

static void pass_byte(struct virtual_backpack *backpack) {
    backpack->module->now += 9 * LCD_SECOND / backpack->hz;
}

void virtual_backpack_write(struct virtual_backpack *backpack, const uint8_t *bytes, size_t count) {
    pass_byte(backpack); /* the address */
    for (size_t i = 0; i < count; i++) {
        pass_byte(backpack);
        if (!backpack->is_mcp23008) {
            backpack->registers[LATCH] = bytes[i];
        } else if (i == 0) {
            backpack->pointer = bytes[i] % REGISTER_COUNT;
        } else {
            backpack->registers[backpack->pointer == GPIO ? LATCH : backpack->pointer] = bytes[i];
            if (!(backpack->registers[IOCON] & SEQOP))
                backpack->pointer = (uint8_t)((backpack->pointer + 1) % REGISTER_COUNT);
        }
        drive_pins(backpack);
    }
}

static bool finish(struct client *client, int code, const char *action, struct lcd_error *error) {
    virtual_call_end(client->backpack->module);
    return !code ||
           lcd_fail(error, code, "%s address 0x%02X on the virtual bus", action, (unsigned)client->address);
}

/* A write that is made to fail breaks off part of the way through. */
static bool client_write(struct lcd_i2c *i2c, const uint8_t *bytes, size_t count, struct lcd_error *error) {
    struct client *client = (struct client *)i2c;
    struct virtual_backpack *backpack = client->backpack;
    bool whole = virtual_call_begin(backpack->module);
    if (client->address != backpack->address) {
        virtual_breach(backpack->module, "write to another address");
        return finish(client, ENXIO, "write to", error);
    }
    if (count > backpack->longest_write)
        return finish(client, EOPNOTSUPP, "write to", error);
    virtual_backpack_write(backpack, bytes, whole ? count : count * virtual_random(backpack->module) / 256);
    return finish(client, whole ? 0 : EREMOTEIO, "write to", error);
}

static bool client_read(struct lcd_i2c *i2c, uint8_t *byte, struct lcd_error *error) {
    struct client *client = (struct client *)i2c;
    struct virtual_backpack *backpack = client->backpack;
    bool answered = virtual_call_begin(backpack->module) && client->address == backpack->address;
    pass_byte(backpack);
    pass_byte(backpack);
    *byte =
        backpack->registers[backpack->is_mcp23008 && backpack->pointer != GPIO ? backpack->pointer : LATCH];
    return finish(client, answered ? 0 : ENXIO, "read from", error);
}

static lcd_ns client_now(struct lcd_i2c *i2c) {
    return virtual_now(((struct client *)i2c)->backpack->module);
}

static void client_wait_until(struct lcd_i2c *i2c, lcd_ns deadline) {
    virtual_wait_until(((struct client *)i2c)->backpack->module, deadline);
}

static void client_close(struct lcd_i2c *i2c) {
    ((struct client *)i2c)->backpack->module->attached = false;
    free(i2c);
}

struct lcd_i2c *virtual_i2c_open(struct virtual_backpack *backpack, int address, struct lcd_error *error) {
    static const struct lcd_i2c_ops ops = {client_write, client_read, client_now, client_wait_until,
                                           client_close};
    bool taken = backpack->module->attached;
    struct client *client = taken ? NULL : malloc(sizeof *client);
    if (!client) {
        lcd_fail(error, taken ? EBUSY : ENOMEM, "claim address 0x%02X on the virtual bus", (unsigned)address);
        return NULL;
    }
    *client = (struct client){{&ops, backpack->longest_write}, backpack, address};
    backpack->module->attached = true;
    return &client->i2c;
}
