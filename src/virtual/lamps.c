/* The LED drivers of Grove modules. Blinking is not simulated: a colour that blinks counts as dark. */
#include <string.h>

#include "virtual/i2c.h"

/* On both chips, a read gives the register that the last write pointed to. */
static uint8_t give(struct virtual_device *device) {
    return device->registers[device->pointer & 0x0F];
}

enum { PCA_MODE1 = 0, PCA_PWM0 = 2, PCA_GRPPWM = 6, PCA_LEDOUT = 8, PCA_REGISTERS = 13 };
enum { PCA_ALLCALL = 0x01, PCA_SLEEP = 0x10 };
enum { PCA_OFF, PCA_ON, PCA_OWN_PWM, PCA_GROUP_PWM };

static void pca_power_up(struct virtual_device *device) {
    memset(device->registers, 0, sizeof device->registers);
    device->registers[PCA_MODE1] = PCA_SLEEP | PCA_ALLCALL;
    device->registers[PCA_GRPPWM] = 0xFF;
}

/* Receives one byte of a write. The first byte selects a register. If its top bit is set, the following bytes
 * go to consecutive registers, and otherwise they all go to the selected register. */
static void pca_take(struct virtual_device *device, size_t index, uint8_t byte) {
    if (index == 0)
        device->pointer = byte;
    else
        device->registers[((device->pointer & 0x0FU) + (device->pointer & 0x80 ? index - 1 : 0)) %
                          PCA_REGISTERS] = byte;
}

/* Blue is on the first output, and red on the third. The PWM stops while the chip sleeps. */
static bool pca_light(const struct virtual_device *device, uint8_t *colour) {
    const uint8_t *registers = device->registers;
    for (int output = 0; output < 3; output++) {
        int mode = registers[PCA_LEDOUT] >> 2 * output & 3;
        bool steady = mode == PCA_OWN_PWM || (mode == PCA_GROUP_PWM && registers[PCA_GRPPWM] == 0xFF);
        if (mode == PCA_ON)
            colour[2 - output] = 255;
        else if (steady && !(registers[PCA_MODE1] & PCA_SLEEP))
            colour[2 - output] = registers[PCA_PWM0 + output];
    }
    return true;
}

enum { KTD_CONTROL = 0, KTD_CHANNELS = 4, KTD_CURRENT = 6, KTD_REGISTERS = 10 };
enum {
    KTD_RESET = 0x07,
    KTD_ENABLE_MODE = 0x18,
    KTD_SLEEP = 0x08,
    KTD_ON = 1,
    KTD_10_MA = 0x4F,
    KTD_STEPS = 192
};

static void ktd_power_up(struct virtual_device *device) {
    memset(device->registers, 0, sizeof device->registers);
    memset(device->registers + KTD_CURRENT, KTD_10_MA, 3);
}

static void ktd_take(struct virtual_device *device, size_t index, uint8_t byte) {
    if (index == 0)
        device->pointer = byte;
    else if (device->pointer == KTD_CONTROL && (byte & KTD_RESET) == KTD_RESET)
        ktd_power_up(device);
    else if (device->pointer < KTD_REGISTERS)
        device->registers[device->pointer] = byte;
}

/* Works out the colour from each channel's register for the LED current. A value of 0 in that register is the
 * dimmest step, which still gives light. A channel is dark only if it is switched off, or the chip is
 * asleep. */
static bool ktd_light(const struct virtual_device *device, uint8_t *colour) {
    const uint8_t *registers = device->registers;
    bool awake = (registers[KTD_CONTROL] & KTD_ENABLE_MODE) != KTD_SLEEP;
    for (int channel = 0; channel < 3; channel++) {
        int step = registers[KTD_CURRENT + channel] + 1;
        if (awake && (registers[KTD_CHANNELS] >> 2 * channel & 3) == KTD_ON)
            colour[channel] = (uint8_t)(step >= KTD_STEPS ? 255 : (step * 255 + KTD_STEPS / 2) / KTD_STEPS);
    }
    return true;
}

const struct virtual_chip virtual_pca9633 = {"pca9633", 0x62, pca_power_up, pca_take, give, pca_light};
const struct virtual_chip virtual_ktd2026 = {"ktd2026", 0x30, ktd_power_up, ktd_take, give, ktd_light};
