/* The I2C interface of the AiP31068, the ST7032 and the OLED controllers. */
#include "virtual/i2c.h"

/* Indexes into the device's `registers`, which hold the interface's state. */
enum { CONTROL, AWAITS_CONTROL };
enum { CO = 0x80, RS = 0x40 };

static void power_up(struct virtual_device *device) {
    device->registers[AWAITS_CONTROL] = true;
}

static void take(struct virtual_device *device, size_t index, uint8_t byte) {
    uint8_t *state = device->registers;
    if (index == 0 || state[AWAITS_CONTROL]) {
        state[CONTROL] = byte;
        state[AWAITS_CONTROL] = false;
        return;
    }
    device->bus->module->kind->take(device->bus->module, state[CONTROL] & RS, byte);
    state[AWAITS_CONTROL] = state[CONTROL] & CO;
}

const struct virtual_chip virtual_native = {"native", 0, power_up, take, NULL, NULL};
