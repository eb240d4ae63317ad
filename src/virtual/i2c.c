#include "virtual/i2c.h"

#include <errno.h>
#include <stdlib.h>

struct adapter {
    struct lcd_i2c i2c;
    struct virtual_i2c *bus;
};

uint32_t virtual_i2c_light(const struct virtual_i2c *bus) {
    const struct virtual_device *device = bus->lamp.chip ? &bus->lamp : &bus->display;
    uint8_t colour[3] = {0};
    if (!device->chip->light || !device->chip->light(device, colour))
        return 0xFFFFFF;
    return (uint32_t)colour[0] << 16 | (uint32_t)colour[1] << 8 | colour[2];
}

static void watch_light(struct virtual_i2c *bus) {
    bool lit = virtual_i2c_light(bus) != 0;
    bus->switchings += lit != bus->lit;
    bus->lit = lit;
}

void virtual_i2c_power_up(struct virtual_i2c *bus) {
    bus->jammed = false;
    bus->display.chip->power_up(&bus->display);
    if (bus->lamp.chip)
        bus->lamp.chip->power_up(&bus->lamp);
    watch_light(bus);
}

static void pass_byte(struct virtual_i2c *bus) {
    bus->module->now += 9 * LCD_SECOND / bus->hz;
}

/* Simulates the address byte of a transfer. Returns the device that answers, or NULL. */
static struct virtual_device *call(struct virtual_i2c *bus, int address) {
    pass_byte(bus);
    if (bus->jammed)
        return NULL;
    if (address == bus->display.address)
        return &bus->display;
    return bus->lamp.chip && address == bus->lamp.address ? &bus->lamp : NULL;
}

bool virtual_i2c_write(struct virtual_i2c *bus, int address, const uint8_t *bytes, size_t count) {
    struct virtual_device *device = call(bus, address);
    for (size_t i = 0; device && i < count; i++) {
        pass_byte(bus);
        device->chip->take(device, i, bytes[i]);
        watch_light(bus);
    }
    return device;
}

static bool finish(struct virtual_i2c *bus, int code, const char *action, int address,
                   struct lcd_error *error) {
    virtual_call_end(bus->module);
    return !code || lcd_fail(error, code, "%s address 0x%02X on the virtual bus", action, (unsigned)address);
}

/* Returns whether the driver has a reason to write to this address. A write to any other address is recorded
 * as a breach. */
static bool is_expected(const struct virtual_i2c *bus, int address) {
    return address == bus->display.address ||
           (bus->lamp_expected && (address == virtual_pca9633.address || address == virtual_ktd2026.address));
}

/* Simulates a write. If a test has made it fail, with Virtual:fail, the device still receives a random number
 * of the first bytes, since a real write can also fail part of the way through. */
static bool adapter_write(struct lcd_i2c *i2c, int address, const uint8_t *bytes, size_t count,
                          struct lcd_error *error) {
    struct virtual_i2c *bus = ((struct adapter *)i2c)->bus;
    bool whole = virtual_call_begin(bus->module);
    int code = whole ? 0 : EREMOTEIO;
    if (!is_expected(bus, address))
        virtual_breach(bus->module, "write to another address");
    if (count > bus->longest_write)
        code = EOPNOTSUPP;
    else if (!virtual_i2c_write(bus, address, bytes,
                                whole ? count : count * virtual_random(bus->module) / 256))
        code = ENXIO;
    return finish(bus, code, "write to", address, error);
}

static bool adapter_read(struct lcd_i2c *i2c, int address, uint8_t *byte, struct lcd_error *error) {
    struct virtual_i2c *bus = ((struct adapter *)i2c)->bus;
    struct virtual_device *device = virtual_call_begin(bus->module) ? call(bus, address) : NULL;
    pass_byte(bus);
    if (device && device->chip->give) {
        *byte = device->chip->give(device);
    } else if (device) {
        virtual_breach(bus->module, "read from a chip that cannot be read");
        bus->jammed = true;
    }
    return finish(bus, device && !bus->jammed ? 0 : ENXIO, "read from", address, error);
}

static lcd_ns adapter_now(struct lcd_i2c *i2c) {
    return virtual_now(((struct adapter *)i2c)->bus->module);
}

static void adapter_wait_until(struct lcd_i2c *i2c, lcd_ns deadline) {
    virtual_wait_until(((struct adapter *)i2c)->bus->module, deadline);
}

static void adapter_close(struct lcd_i2c *i2c) {
    ((struct adapter *)i2c)->bus->module->attached = false;
    free(i2c);
}

struct lcd_i2c *virtual_i2c_open(struct virtual_i2c *bus, int address, struct lcd_error *error) {
    static const struct lcd_i2c_ops ops = {adapter_write, adapter_read, adapter_now, adapter_wait_until,
                                           adapter_close};
    bool taken = bus->module->attached;
    struct adapter *adapter = taken ? NULL : malloc(sizeof *adapter);
    if (!adapter) {
        lcd_fail(error, taken ? EBUSY : ENOMEM, "claim address 0x%02X on the virtual bus", (unsigned)address);
        return NULL;
    }
    *adapter = (struct adapter){{.ops = &ops, .address = address, .longest_write = bus->longest_write}, bus};
    bus->module->attached = true;
    return &adapter->i2c;
}
