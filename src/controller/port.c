#include "controller/port.h"

#include <errno.h>

#define BUSY_FLAG 0x80U
/* The longest time that a slow chip is assumed to need for an ordinary instruction. */
#define SLOWEST_INSTRUCTION LCD_MS

/* Records that these chips are busy until the time `until`. */
static void hold_off(struct lcd_port *port, lcd_chips chips, lcd_ns until) {
    for (int chip = 0; chip < port->chip_count; chip++)
        if (chips >> chip & 1)
            port->ready_at[chip] = until;
}

static lcd_ns ready_at(const struct lcd_port *port, lcd_chips chips) {
    lcd_ns latest = 0;
    for (int chip = 0; chip < port->chip_count; chip++)
        if (chips >> chip & 1)
            latest = lcd_later(latest, port->ready_at[chip]);
    return latest;
}

static lcd_pins enables(const struct lcd_port *port, lcd_chips chips) {
    return port->has_selects ? LCD_E1 : chips * LCD_E1;
}

/* Returns the levels that the chip-select lines must have to select these chips. */
static lcd_pins selects(const struct lcd_port *port, lcd_chips chips) {
    lcd_pins flipped = 0;
    for (int chip = 0; chip < port->chip_count; chip++)
        if (chips >> chip & 1)
            flipped |= port->select[chip] ^ port->unselected;
    return port->unselected ^ flipped;
}

/* Sets RS, R/W and the chip-select lines. These pins must not change at the same moment as E, so they are set
 * in a separate call to the bus. For a read, the data lines become inputs before R/W rises. For a write, they
 * become outputs only after R/W has fallen. So the host and the module never drive the data lines at the same
 * time. */
static void set_control(struct lcd_port *port, lcd_pins mask, lcd_pins levels) {
    struct lcd_bus *bus = port->controller.bus;
    lcd_ns held = port->fell_at + port->controller.timing.hold;
    if (levels & LCD_RW)
        lcd_bus_listen(bus, held, true);
    if (lcd_bus_set(bus, held, mask, levels))
        port->control_at = bus->changed_at;
    if (!(levels & LCD_RW))
        lcd_bus_listen(bus, port->control_at + port->controller.timing.setup, false);
}

static void address(struct lcd_port *port, lcd_chips chips, lcd_pins rs_and_rw) {
    set_control(port, LCD_RS | LCD_RW | LCD_CS_ALL, rs_and_rw | selects(port, chips));
}

/* Raises E as soon as the timing allows. The data lines may be set in the same call to the bus, which saves a
 * call. That is safe because the data need only be stable before E falls, not before it rises. */
static void raise_enable(struct lcd_port *port, lcd_ns not_before, lcd_pins mask, lcd_pins levels) {
    const struct lcd_timing *timing = &port->controller.timing;
    not_before = lcd_later(not_before, port->control_at + timing->setup);
    not_before = lcd_later(not_before, port->fell_at + lcd_later(timing->pulse, timing->hold));
    not_before = lcd_later(not_before, port->rose_at + timing->cycle);
    lcd_bus_set(port->controller.bus, not_before, mask, levels);
    port->rose_at = port->controller.bus->changed_at;
}

static void lower_enable(struct lcd_port *port, lcd_ns not_before) {
    not_before = lcd_later(not_before, port->rose_at + port->controller.timing.pulse);
    lcd_bus_set(port->controller.bus, not_before, LCD_E_ALL, 0);
    port->fell_at = port->controller.bus->changed_at;
}

/* Puts a value on the data lines, and pulses E. `ready` is the time at which the chips finish their previous
 * instruction.
 *
 * An HD44780 must be ready when E rises, but a KS0108 only when E falls. So for a KS0108, the call that
 * raises E starts before `ready`, by the measured duration of one call to the bus. On a slow host, the call
 * then overlaps most of the chip's busy time. The fall of E always waits for `ready`, in case raising E was
 * quicker than expected. */
static void write_lines(struct lcd_port *port, lcd_chips chips, uint8_t lines, lcd_ns ready) {
    lcd_ns lead = port->has_selects ? port->controller.bus->set_cost.estimate : 0;
    raise_enable(port, ready - lead, LCD_DATA | LCD_E_ALL, lines | enables(port, chips));
    lower_enable(port, ready);
}

/* Writes with one strobe of E. If the controller speaks I2C itself, there are no pins to strobe, and the byte
 * is passed to the bus's `put`. */
static void write_once(struct lcd_port *port, lcd_chips chips, unsigned transfer, lcd_ns ready) {
    struct lcd_bus *bus = port->controller.bus;
    if (bus->ops->put) {
        lcd_bus_put(bus, ready, transfer & LCD_AS_DATA, (uint8_t)transfer);
        port->fell_at = bus->changed_at;
        return;
    }
    address(port, chips, transfer & LCD_AS_DATA ? LCD_RS : 0);
    write_lines(port, chips, (uint8_t)transfer, ready);
}

static uint8_t read_lines(struct lcd_port *port, int chip, lcd_ns ready) {
    raise_enable(port, ready, LCD_E_ALL, enables(port, 1U << chip));
    lcd_pins levels = lcd_bus_get(port->controller.bus, port->rose_at + port->controller.timing.pulse);
    lower_enable(port, 0);
    return (uint8_t)levels;
}

/* Reads a byte, which needs two strobes on a 4-bit bus. `*sampled_at` is set to the time at which the first
 * strobe ended. That strobe reads the top bit, which in a status byte is the busy flag. */
static uint8_t read_byte(struct lcd_port *port, int chip, lcd_pins rs, lcd_ns ready, lcd_ns *sampled_at) {
    address(port, 1U << chip, rs | LCD_RW);
    uint8_t byte = read_lines(port, chip, ready);
    *sampled_at = port->fell_at;
    if (lcd_port_has_nibbles(port))
        byte = (uint8_t)((byte & 0xF0) | read_lines(port, chip, 0) >> 4);
    return byte;
}

static bool reads_flag(const struct lcd_port *port) {
    return port->controller.bus->wiring.readable && port->controller.timing.poll > 0;
}

/* Returns the time at which a chip will be ready for its next transfer. `flag_fell_by` is the time at which
 * its busy flag was seen to be low.
 *
 * An HD44780 is not quite ready when the flag falls, because it has yet to move its address counter. The move
 * takes under a sixth of the chip's execution time. `timing.settle` is long enough for a chip that runs at
 * the datasheet's speed, but a slower chip needs longer. So if the flag fell later than expected, the wait
 * grows by a quarter of the time by which the flag was late. */
static lcd_ns settled_at(const struct lcd_port *port, int chip, lcd_ns flag_fell_by) {
    lcd_ns settle = port->controller.timing.settle, stated = port->ready_at[chip];
    lcd_ns late = settle ? flag_fell_by + settle - stated : 0;
    /* Cap `late`. A value above SLOWEST_INSTRUCTION means that the script paused, not that the chip is
     * slow. */
    late = late < SLOWEST_INSTRUCTION ? late : SLOWEST_INSTRUCTION;
    return lcd_later(flag_fell_by + settle, late > 0 ? stated + late + late / 4 : 0);
}

/* Reads the busy flag until it falls, and updates the chip's `ready_at`. It reports a timeout only if a read
 * that began after the time limit still finds the chip busy. So a process that is preempted during a read
 * gets no false timeout. Each read counts as at least a microsecond, so that the time limit is reached even
 * on a simulated clock that stands still. */
static void poll(struct lcd_port *port, int chip) {
    struct lcd_bus *bus = port->controller.bus;
    lcd_ns limit = port->ready_at[chip] + port->controller.timing.poll, begun_at = 0, sampled_at = 0;
    while (!bus->error.code && read_byte(port, chip, 0, 0, &sampled_at) & BUSY_FLAG) {
        if (begun_at > limit)
            lcd_fail(&bus->error, ETIMEDOUT, "chip %d stays busy (check its power, R/W, E and D7)", chip + 1);
        begun_at = lcd_later(begun_at + LCD_US, lcd_bus_now(bus));
    }
    port->ready_at[chip] = settled_at(port, chip, sampled_at);
}

/* Returns the time at which all these chips will be ready for a transfer. If the busy flag can be read, each
 * chip is polled first. This happens even where waiting for the datasheet's time would be quicker, since a
 * chip might be slower than its datasheet says. */
static lcd_ns await_chips(struct lcd_port *port, lcd_chips chips) {
    for (int chip = 0; chip < port->chip_count && port->may_poll && reads_flag(port); chip++)
        if (chips >> chip & 1)
            poll(port, chip);
    return ready_at(port, chips);
}

/* Records that the chips are busy for `time` after the last strobe. With the option `read`, polling the busy
 * flag normally keeps a slow chip from losing data. But the flag cannot be trusted until the chips are
 * resynchronised. So until then, with `read`, the chips count as busy for at least SLOWEST_INSTRUCTION. */
static void start_execution(struct lcd_port *port, lcd_chips chips, lcd_ns time) {
    lcd_ns least = reads_flag(port) && !port->may_poll ? SLOWEST_INSTRUCTION : 0;
    hold_off(port, chips, port->fell_at + lcd_later(time, least));
}

static void write_together(struct lcd_port *port, lcd_chips chips, unsigned transfer) {
    const struct lcd_timing *timing = &port->controller.timing;
    write_once(port, chips, transfer, await_chips(port, chips));
    if (lcd_port_has_nibbles(port))
        write_lines(port, chips, (uint8_t)(transfer << 4), 0);
    lcd_ns execution = transfer & LCD_AS_DATA ? timing->data : timing->instruction;
    start_execution(port, chips, transfer & LCD_SLOW ? timing->clear : execution);
}

void lcd_port_write(struct lcd_port *port, lcd_chips chips, unsigned transfer) {
    if (lcd_port_can_share(port))
        write_together(port, chips, transfer);
    else
        for (int chip = 0; chip < port->chip_count; chip++)
            if (chips >> chip & 1)
                write_together(port, 1U << chip, transfer);
}

void lcd_port_strobe(struct lcd_port *port, uint8_t lines, lcd_ns busy) {
    lcd_chips all = lcd_port_all(port);
    write_once(port, all, lines, ready_at(port, all));
    start_execution(port, all, busy);
}

uint8_t lcd_port_read_data(struct lcd_port *port, int chip) {
    lcd_ns sampled_at = 0;
    uint8_t byte = read_byte(port, chip, LCD_RS, await_chips(port, 1U << chip), &sampled_at);
    port->ready_at[chip] = port->fell_at + port->controller.timing.data;
    return byte;
}

uint8_t lcd_port_read_status(struct lcd_port *port, int chip) {
    lcd_ns sampled_at = 0;
    return read_byte(port, chip, 0, 0, &sampled_at);
}

void lcd_port_end_reading(struct lcd_port *port) {
    set_control(port, LCD_RW, 0);
}

static void pulse_reset(struct lcd_port *port) {
    struct lcd_bus *bus = port->controller.bus;
    lcd_bus_set(bus, ready_at(port, lcd_port_all(port)), LCD_RST, 0);
    lcd_bus_set(bus, bus->changed_at + port->controller.timing.reset, LCD_RST, LCD_RST);
    port->reset_wanted = bus->error.code != 0;
    hold_off(port, lcd_port_all(port), bus->changed_at + port->controller.timing.power_up);
}

/* Even if the chips have kept their power, the next strobe waits as long as the instruction "clear" takes.
 * That is because a chip that had lost synchronisation may have misread the last strobe as a clear. With the
 * option `read`, the time limit for polling is added to that wait, to allow for a slow chip. */
bool lcd_port_restart(struct lcd_port *port) {
    struct lcd_controller *controller = &port->controller;
    struct lcd_bus *bus = controller->bus;
    const struct lcd_timing *timing = &controller->timing;
    bool maybe_just_powered = controller->link < LCD_DOUBTED;
    bool resetting = bus->wiring.wired & LCD_RST && port->reset_wanted;
    lcd_ns ready = lcd_later(ready_at(port, lcd_port_all(port)), port->fell_at + timing->clear);
    ready += reads_flag(port) ? timing->poll : 0;
    lcd_bus_reconnect(bus, bus->changed_at + timing->pulse, LCD_E_ALL, 0);
    port->fell_at = port->control_at = bus->changed_at;
    port->may_poll = false;
    lcd_port_end_reading(port);
    if (resetting)
        pulse_reset(port);
    else if (maybe_just_powered)
        hold_off(port, lcd_port_all(port), bus->changed_at + lcd_later(timing->power_up, timing->clear));
    else
        hold_off(port, lcd_port_all(port), ready);
    return !resetting && !maybe_just_powered;
}
