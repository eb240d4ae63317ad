#include "controller/ht1621.h"

enum { MODE_COMMAND = 4, MODE_WRITE = 5, MODE_READ = 6, MODE_BITS = 3, ADDRESS_BITS = 6 };

/* A gap of up to this many unchanged nibbles between two changes is sent again, instead of being skipped. Two
 * nibbles cost 8 bits, while a new serial frame costs 9 bits for its mode and address. */
#define LONGEST_BRIDGE 2
#define IRQ_INTERVAL LCD_MS /* the time between reads of /INT, whose shortest pulse lasts 3.9 ms */
#define RESTING (LCD_CS1 | LCD_WR | LCD_RD)

/* A command changes a setting if (command & mask) == pattern. `initial` is the setting's default command,
 * which is used until the script sends another. */
static const struct {
    uint8_t mask, pattern, initial;
} SETTINGS[HT1621_SETTING_COUNT] = {
    [HT1621_SETTING_NORMAL] = {0xFF, HT1621_NORMAL, HT1621_NORMAL},
    [HT1621_SETTING_CLOCK] = {0xF0, 0x10, HT1621_RC},
    [HT1621_SETTING_SYSTEM] = {0xFE, HT1621_SYSTEM, HT1621_SYSTEM},
    [HT1621_SETTING_BIAS] = {0xF0, HT1621_BIAS, HT1621_BIAS},
    [HT1621_SETTING_PITCH] = {0xC0, HT1621_TONE_4KHZ, HT1621_TONE_4KHZ},
    [HT1621_SETTING_TONE] = {0xFE, HT1621_TONE, HT1621_TONE},
    [HT1621_SETTING_TIME_BASE] = {0xE0, HT1621_TIME_BASE, HT1621_TIME_BASE | 7},
    [HT1621_SETTING_TIMER] = {0xFD, HT1621_TIMER, HT1621_TIMER},
    [HT1621_SETTING_WATCHDOG] = {0xFD, HT1621_WATCHDOG, HT1621_WATCHDOG},
    [HT1621_SETTING_IRQ] = {0xE0, HT1621_IRQ, HT1621_IRQ},
    [HT1621_SETTING_DISPLAY] = {0xFE, HT1621_DISPLAY, HT1621_DISPLAY},
};

/* The serial interface */

/* Changes pins, at least `after` nanoseconds after the last change. */
static void step(struct ht1621 *lcd, lcd_ns after, lcd_pins mask, lcd_pins levels) {
    struct lcd_bus *bus = lcd->controller.bus;
    lcd_bus_set(bus, bus->changed_at + after, mask, levels);
}

/* Sends a bit in two calls to the bus: DATA changes as WR falls, and the chip latches DATA when WR rises.
 * After a read, the chip goes on driving DATA until WR falls. So the host makes DATA an output again after
 * the first call, once WR has fallen. */
static void write_bit(struct ht1621 *lcd, unsigned bit, lcd_ns after) {
    step(lcd, after, LCD_WR | LCD_D0, bit & 1 ? LCD_D0 : 0);
    struct lcd_bus *bus = lcd->controller.bus;
    lcd_bus_listen(bus, bus->changed_at + lcd->controller.timing.pulse, false);
    step(lcd, lcd->controller.timing.pulse, LCD_WR, LCD_WR);
}

static void write_high_first(struct ht1621 *lcd, unsigned value, int bits) {
    while (bits-- > 0)
        write_bit(lcd, value >> bits, lcd->controller.timing.pulse);
}

static void write_nibble(struct ht1621 *lcd, unsigned nibble) {
    for (int bit = 0; bit < 4; bit++)
        write_bit(lcd, nibble >> bit, lcd->controller.timing.pulse);
}

static uint8_t read_nibble(struct ht1621 *lcd) {
    struct lcd_bus *bus = lcd->controller.bus;
    lcd_ns phase = 2 * lcd->controller.timing.pulse;
    unsigned nibble = 0;
    lcd_bus_listen(bus, bus->changed_at + lcd->controller.timing.hold, true);
    for (int bit = 0; bit < 4; bit++) {
        step(lcd, phase, LCD_RD, 0);
        step(lcd, phase, LCD_RD, LCD_RD);
        nibble |= (lcd_bus_get(bus, bus->changed_at + lcd->controller.timing.setup) & LCD_D0) << bit;
    }
    return (uint8_t)nibble;
}

/* Begins a serial frame: lowers CS, and sends the three bits of the mode. Before that it waits for half a
 * period of WR. This wait covers both the time that CS must stay high between frames, and the time that WR
 * must stay high after the previous frame's last bit. */
static void begin_frame(struct ht1621 *lcd, unsigned mode) {
    step(lcd, lcd->controller.timing.pulse, LCD_CS1, 0);
    write_bit(lcd, mode >> (MODE_BITS - 1), lcd->controller.timing.setup);
    write_high_first(lcd, mode, MODE_BITS - 1);
}

static void end_frame(struct ht1621 *lcd) {
    struct lcd_bus *bus = lcd->controller.bus;
    step(lcd, lcd->controller.timing.hold, LCD_CS1, LCD_CS1);
    lcd_bus_listen(bus, bus->changed_at + lcd->controller.timing.pulse, false);
}

/* Sends a command. Several commands can share a serial frame, so a new frame is begun only if CS is still
 * high. The caller must end the frame. */
static void write_command(struct ht1621 *lcd, unsigned command) {
    if (lcd->controller.bus->levels & LCD_CS1)
        begin_frame(lcd, MODE_COMMAND);
    write_high_first(lcd, command << 1, 9); /* 8 bits of command, and a ninth that the chip ignores */
}

/* Resynchronising the chip, and sending the difference */

static void forget(struct ht1621_state *state) {
    lcd_forget(state->ram, HT1621_RAM_SIZE);
    lcd_forget(state->settings, HT1621_SETTING_COUNT);
}

/* Resets the serial interface to its idle state. A call to the bus that failed may or may not have changed
 * the pins, so the same levels are first set again. Then CS alone is raised, which makes the chip drop a
 * half-sent serial frame. WR is raised after CS, because an earlier rise of WR could clock one more bit into
 * that frame. */
static void resync(struct lcd_controller *controller) {
    struct ht1621 *lcd = (struct ht1621 *)controller;
    struct lcd_bus *bus = controller->bus;
    lcd_bus_reconnect(bus, bus->changed_at + 2 * controller->timing.pulse, 0, 0);
    step(lcd, controller->timing.pulse, LCD_CS1, LCD_CS1);
    step(lcd, 2 * controller->timing.pulse, RESTING, RESTING);
    end_frame(lcd);
    if (controller->link < LCD_DOUBTED && !bus->error.code)
        lcd_bus_wait_until(bus, bus->changed_at + controller->timing.power_up);
    forget(&lcd->have);
}

static void send_settings(struct ht1621 *lcd, int first, int last) {
    for (int setting = first; setting <= last; setting++) {
        if (lcd->have.settings[setting] != lcd->want.settings[setting])
            write_command(lcd, (unsigned)lcd->want.settings[setting]);
        lcd->have.settings[setting] = lcd->want.settings[setting];
    }
    end_frame(lcd);
}

static void send_ram(struct ht1621 *lcd) {
    const int16_t *want = lcd->want.ram;
    int16_t *have = lcd->have.ram;
    for (int address = 0; address < HT1621_RAM_SIZE; address++) {
        if (!lcd_differs_within(want, have, HT1621_RAM_SIZE, address, 0))
            continue;
        begin_frame(lcd, MODE_WRITE);
        write_high_first(lcd, (unsigned)address, ADDRESS_BITS);
        for (; lcd_differs_within(want, have, HT1621_RAM_SIZE, address, LONGEST_BRIDGE); address++) {
            write_nibble(lcd, (unsigned)want[address]);
            have[address] = want[address];
        }
        end_frame(lcd);
    }
}

/* If the display should be on, it is switched on last, so that the random contents of RAM after power-up are
 * never seen. If it should be off, it is switched off first, while the oscillator still runs, as in the
 * datasheet's sequence for powering down. */
static void send_difference(struct lcd_controller *controller) {
    struct ht1621 *lcd = (struct ht1621 *)controller;
    if (lcd->want.settings[HT1621_SETTING_DISPLAY] == HT1621_DISPLAY)
        send_settings(lcd, HT1621_SETTING_DISPLAY, HT1621_SETTING_DISPLAY);
    send_settings(lcd, 0, HT1621_SETTING_DISPLAY - 1);
    send_ram(lcd);
    send_settings(lcd, HT1621_SETTING_DISPLAY, HT1621_SETTING_DISPLAY);
}

/* Records in `want` that the oscillator and the display should be on, or off. It also puts the model's clock
 * source and bias back into `want`. The tone and the timers stay as the script has set them. */
static void want_power(struct lcd_controller *controller, bool on) {
    struct ht1621 *lcd = (struct ht1621 *)controller;
    int16_t *settings = lcd->want.settings;
    for (int setting = 0; setting < HT1621_SETTING_COUNT; setting++)
        if (settings[setting] == LCD_UNKNOWN)
            settings[setting] = SETTINGS[setting].initial;
    settings[HT1621_SETTING_CLOCK] = lcd->clock;
    settings[HT1621_SETTING_BIAS] = lcd->bias;
    settings[HT1621_SETTING_SYSTEM] = on ? HT1621_SYSTEM | HT1621_ON : HT1621_SYSTEM;
    settings[HT1621_SETTING_DISPLAY] = on ? HT1621_DISPLAY | HT1621_ON : HT1621_DISPLAY;
}

static void want_picture(struct lcd_controller *controller, const void *wanted) {
    struct ht1621 *lcd = (struct ht1621 *)controller;
    const struct ht1621_picture *picture = wanted;
    for (int address = 0; address < HT1621_RAM_SIZE; address++)
        lcd->want.ram[address] = (int16_t)(picture->nibbles[address] & 0xF);
    want_power(controller, picture->on);
}

const struct lcd_driver ht1621_driver = {RESTING, 0, want_picture, want_power, resync, send_difference, NULL};

void ht1621_init(struct ht1621 *lcd) {
    forget(&lcd->want);
}

/* Direct transfers, which a script makes through d.controller. Their effect is recorded in `want` as well as
 * in `have`, so it is restored after a failure of the bus. The next picture undoes the effect, except for
 * settings that want_power leaves alone, such as the tone and the timers. */

static void follow_command(struct ht1621_state *state, uint8_t command) {
    for (int setting = 0; setting < HT1621_SETTING_COUNT; setting++)
        if ((command & SETTINGS[setting].mask) == SETTINGS[setting].pattern)
            state->settings[setting] = command;
    /* Some commands change a second setting. Stopping the oscillator switches the display off. The timer and
     * the watchdog share the pin /INT, so enabling either one disables the other. */
    if (command == HT1621_SYSTEM)
        state->settings[HT1621_SETTING_DISPLAY] = HT1621_DISPLAY;
    else if (command == (HT1621_TIMER | HT1621_ENABLE))
        state->settings[HT1621_SETTING_WATCHDOG] = HT1621_WATCHDOG;
    else if (command == (HT1621_WATCHDOG | HT1621_ENABLE))
        state->settings[HT1621_SETTING_TIMER] = HT1621_TIMER;
}

static void exchange_command(struct lcd_controller *controller, void *command) {
    write_command((struct ht1621 *)controller, *(uint8_t *)command);
    end_frame((struct ht1621 *)controller);
}

bool ht1621_command(struct ht1621 *lcd, uint8_t command) {
    if (!lcd_controller_run(&lcd->controller, exchange_command, &command))
        return false;
    follow_command(&lcd->want, command);
    follow_command(&lcd->have, command);
    return true;
}

static uint8_t nibble_to_write(const struct ht1621_span *span, int i) {
    int bits =
        span->mask ? (span->read[i] & ~span->mask[i]) | (span->bits[i] & span->mask[i]) : span->bits[i];
    return bits & 0xF;
}

static void exchange_span(struct lcd_controller *controller, void *argument) {
    struct ht1621 *lcd = (struct ht1621 *)controller;
    struct ht1621_span *span = argument;
    begin_frame(lcd, span->bits ? MODE_WRITE : MODE_READ);
    write_high_first(lcd, (unsigned)span->address, ADDRESS_BITS);
    for (int i = 0; i < span->count; i++) {
        if (span->mask || !span->bits)
            span->read[i] = read_nibble(lcd);
        if (span->bits)
            write_nibble(lcd, nibble_to_write(span, i));
    }
    end_frame(lcd);
}

bool ht1621_transfer(struct ht1621 *lcd, struct ht1621_span *span) {
    if (!lcd_controller_run(&lcd->controller, exchange_span, span))
        return false;
    for (int i = 0; span->bits && i < span->count; i++)
        lcd->want.ram[span->address + i] = lcd->have.ram[span->address + i] = nibble_to_write(span, i);
    return true;
}

/* Sounds the tone for `duration`. The tone needs the oscillator, which is started if necessary and then runs
 * until the next picture. This function ends the tone by switching it off in `want` and sending an update,
 * instead of sending a direct command. So if the bus fails at that moment, the next successful update ends
 * the tone. */
bool ht1621_beep(struct ht1621 *lcd, lcd_ns duration) {
    struct lcd_bus *bus = lcd->controller.bus;
    bool running = lcd->want.settings[HT1621_SETTING_SYSTEM] == (HT1621_SYSTEM | HT1621_ON);
    if (!(running || ht1621_command(lcd, HT1621_SYSTEM | HT1621_ON)) ||
        !ht1621_command(lcd, HT1621_TONE | HT1621_ON))
        return false;
    lcd_bus_wait_until(bus, bus->changed_at + duration);
    follow_command(&lcd->want, HT1621_TONE);
    return lcd_controller_update(&lcd->controller);
}

struct irq_wait {
    lcd_ns deadline;
    bool raised;
};

static void exchange_irq(struct lcd_controller *controller, void *argument) {
    struct irq_wait *wait = argument;
    for (lcd_ns at = lcd_bus_now(controller->bus);; at += IRQ_INTERVAL) {
        bool last = at >= wait->deadline;
        wait->raised = !(lcd_bus_get(controller->bus, last ? wait->deadline : at) & LCD_IRQ);
        if (wait->raised || last)
            return;
    }
}

bool ht1621_wait_irq(struct ht1621 *lcd, lcd_ns timeout, bool *raised) {
    struct irq_wait wait = {.deadline = lcd_bus_now(lcd->controller.bus) + timeout};
    bool done = lcd_controller_run(&lcd->controller, exchange_irq, &wait);
    *raised = wait.raised;
    return done;
}
