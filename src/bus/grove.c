#include "bus/grove.h"

#define MODE_REGISTER 0x00
#define AWAKE 0x00
#define ASLEEP 0x10 /* on a PCA9633 */

struct lcd_grove_chip {
    int address;
    uint8_t setup[2]; /* a register to write before the levels, and its value; zeros if there is none */
    uint8_t level[3]; /* the brightness registers for red, green and blue */
    /* `steps` is the number of brightness steps that give light. `lowest` is the value of a brightness
     * register for the dimmest of them. */
    int steps, lowest;
    /* The register that switches the colours on, and the bits in it for red, green and blue. */
    uint8_t switches, switch_on[3];
    /* Three values that identify a chip that no program has set since power-up: a register, a mask, and the
     * value that the register's masked bits have at power-up. */
    uint8_t at_power_up[3];
};

static const struct lcd_grove_chip CHIPS[] = {
    /* Version 5 of the module has an LED driver like the KTD2026. Its LEDs still glow at level 0, so a colour
     * with brightness 0 must be switched off. This code never resets the chip, since a reset would make the
     * light blink at each refresh. */
    {0x30, {0}, {0x06, 0x07, 0x08}, 192, 0, 0x04, {0x01, 0x04, 0x10}, {0x06, 0xFF, 0x4F}},
    /* Older versions have a PCA9633. Its `switch_on` bits select the mode in which an LED is dimmed by its
     * own PWM register alone. Selecting that mode also stops any blinking that another program has
     * started. */
    {0x62,
     {0x01, 0x20},
     {0x04, 0x03, 0x02},
     255,
     1,
     0x08,
     {0x20, 0x08, 0x02},
     {MODE_REGISTER, ASLEEP, ASLEEP}},
};

static bool set(struct lcd_i2c *i2c, const struct lcd_grove_chip *chip, uint8_t reg, int value,
                struct lcd_error *error) {
    return !error->code && i2c->ops->write(i2c, chip->address, (uint8_t[]){reg, (uint8_t)value}, 2, error);
}

static const struct lcd_grove_chip *find(struct lcd_i2c *i2c) {
    for (size_t i = 0; i < sizeof CHIPS / sizeof *CHIPS; i++)
        if (set(i2c, &CHIPS[i], MODE_REGISTER, AWAKE, &(struct lcd_error){0}))
            return &CHIPS[i];
    return NULL;
}

/* Sets each colour's level, and then switches the colours on or off. In the other order, a colour would
 * briefly show at its old level. */
static void show(struct lcd_i2c *i2c, const struct lcd_grove_chip *chip, const uint8_t *colour,
                 struct lcd_error *error) {
    int switches = 0;
    if (chip->setup[0])
        set(i2c, chip, chip->setup[0], chip->setup[1], error);
    for (int i = 0; i < 3; i++) {
        /* Scale 0 to 255 to the chip's steps. Both chips have enough steps that a brightness of 1 rounds to
         * step 1, so a dim colour is never switched off. */
        int step = (colour[i] * chip->steps + 127) / 255;
        set(i2c, chip, chip->level[i], step ? chip->lowest + step - 1 : 0, error);
        switches |= step ? chip->switch_on[i] : 0;
    }
    set(i2c, chip, chip->switches, switches, error);
}

static uint8_t get(struct lcd_i2c *i2c, const struct lcd_grove_chip *chip, uint8_t reg,
                   struct lcd_error *error) {
    uint8_t byte = 0;
    if (!error->code && i2c->ops->write(i2c, chip->address, &reg, 1, error))
        i2c->ops->read(i2c, chip->address, &byte, error);
    return byte;
}

/* Converts the level register of a colour that is switched on back to a brightness from 0 to 255. */
static uint8_t brightness(const struct lcd_grove_chip *chip, int level) {
    int step = level + 1 - chip->lowest;
    return (uint8_t)(step >= chip->steps ? 255 : (step * 255 + chip->steps / 2) / chip->steps);
}

bool lcd_grove_was_set(struct lcd_i2c *i2c, struct lcd_colour *colour) {
    for (const struct lcd_grove_chip *chip = CHIPS; chip < CHIPS + sizeof CHIPS / sizeof *CHIPS; chip++) {
        struct lcd_error error = {0};
        uint8_t switches = get(i2c, chip, chip->switches, &error), shown[3];
        /* If no program has set the chip, `switches` is zero and the register in `at_power_up` still has its
         * power-up value, which is not zero. Both are tested, so that a chip that answers every read with the
         * same byte is not mistaken for one that was never set. */
        const uint8_t *sign = chip->at_power_up;
        if (!switches && (get(i2c, chip, sign[0], &error) & sign[1]) == sign[2] && !error.code)
            return false;
        for (int i = 0; i < 3; i++)
            shown[i] =
                switches & chip->switch_on[i] ? brightness(chip, get(i2c, chip, chip->level[i], &error)) : 0;
        if (!error.code) {
            *colour = (struct lcd_colour){shown[0], shown[1], shown[2]};
            break;
        }
    }
    return true;
}

void lcd_grove_light(struct lcd_i2c *i2c, const struct lcd_grove_chip **found, struct lcd_colour colour,
                     struct lcd_error *error) {
    if (*found)
        set(i2c, *found, MODE_REGISTER, AWAKE, error);
    else
        *found = find(i2c);
    if (*found)
        show(i2c, *found, (uint8_t[]){colour.red, colour.green, colour.blue}, error);
}
