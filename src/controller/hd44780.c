#include "controller/hd44780.h"

#include "controller/direct.h"

/* The waits after the first and the second strobe of the datasheet's "initializing by instruction". */
#define FIRST_WAKE_UP (4100 * LCD_US)
#define SECOND_WAKE_UP (100 * LCD_US)
#define WS0010_ZEROS 5

/* The ST7032's extended instructions. They work only after a function set with the bit ST7032_EXTENDED. */
enum {
    ST7032_EXTENDED = 0x01,
    ST7032_BIAS = 0x14,
    ST7032_CONTRAST_HIGH = 0x54, /* this code also switches the voltage booster on */
    ST7032_FOLLOWER = 0x6C,
    ST7032_CONTRAST_LOW = 0x70,
};
#define ST7032_SETTLING (200 * LCD_MS)

/* CGRAM is one line of 64 bytes. No datasheet says where the counter goes after the last byte. */
static const struct lcd_memory CGRAM = {HD44780_SET_CGRAM, HD44780_CGRAM_SIZE, HD44780_CGRAM_SIZE,
                                        HD44780_CGRAM_SIZE, false};

/* The number of lines is normally the model's. If a script has sent a different function set, that
 * instruction decides between one line and two. The KS0073 and the KS0078 keep four lines even then, because
 * separate set-up instructions select their four-line mode. */
struct lcd_memory hd44780_ddram(const struct hd44780 *lcd, const struct hd44780_state *state) {
    int lines = state->function & HD44780_FUNCTION_2_LINES ? 2 : 1;
    if (state->function == lcd->function || (lcd->lines == 4 && lcd->setup_length > 0))
        lines = lcd->lines;
    return (struct lcd_memory){HD44780_SET_DDRAM, HD44780_DDRAM_SIZE, lcd->cells / lines,
                               HD44780_DDRAM_SIZE / lines, lcd->wraps};
}

/* Returns the layout of the memory, CGRAM or DDRAM, that the state's address counter points into. */
static struct lcd_memory memory_at_counter(const struct hd44780 *lcd, const struct hd44780_state *state) {
    return state->counter_in_cgram ? CGRAM : hd44780_ddram(lcd, state);
}

static unsigned counter_instruction(const struct hd44780_state *state) {
    return (state->counter_in_cgram ? HD44780_SET_CGRAM : HD44780_SET_DDRAM) | (unsigned)state->counter;
}

static void set_counter(struct hd44780_state *state, bool in_cgram, int address) {
    state->counter_in_cgram = in_cgram;
    state->counter = (int16_t)address;
}

static void forget(struct hd44780_state *state) {
    lcd_forget(state->ddram, HD44780_DDRAM_SIZE);
    lcd_forget(state->cgram, HD44780_CGRAM_SIZE);
    state->counter = state->entry = state->control = state->shift = LCD_UNKNOWN;
}

/* Applying instructions and data to a state, in the same way as the chip does */

/* Moves a state's address counter by one step. At some places, such as the end of CGRAM, no datasheet says
 * what the next address is. There the counter in `have` becomes unknown, while the counter in `want` goes on
 * to the next cell. The two counters then differ, so the address is set before any more data is sent. */
static void move_counter(const struct hd44780 *lcd, struct hd44780_state *state, int step) {
    struct lcd_memory memory = memory_at_counter(lcd, state);
    state->counter =
        (int16_t)(state->is_wanted ? lcd_memory_next : lcd_memory_step)(&memory, state->counter, step);
}

static void shift_left(const struct hd44780 *lcd, struct hd44780_state *state, int step) {
    int length = hd44780_ddram(lcd, state).line_length;
    state->shift = (int16_t)((state->shift + step + length) % length);
}

static int entry_step(const struct hd44780_state *state) {
    return state->entry & HD44780_ENTRY_INCREMENT ? 1 : -1;
}

static void follow_home(struct hd44780_state *state, bool clearing) {
    set_counter(state, false, 0);
    state->shift = 0;
    for (int cell = 0; clearing && cell < HD44780_DDRAM_SIZE; cell++)
        state->ddram[cell] = ' ';
    if (clearing && state->entry != LCD_UNKNOWN)
        state->entry |= HD44780_ENTRY_INCREMENT;
}

static void follow_instruction(const struct hd44780 *lcd, struct hd44780_state *state, int instruction) {
    int rightwards = instruction & HD44780_SHIFT_RIGHT ? 1 : -1;
    if (instruction >= HD44780_SET_DDRAM)
        set_counter(state, false, instruction - HD44780_SET_DDRAM);
    else if (instruction >= HD44780_SET_CGRAM)
        set_counter(state, true, instruction - HD44780_SET_CGRAM);
    else if (instruction >= HD44780_FUNCTION)
        state->function = (int16_t)(instruction % HD44780_FUNCTION_8_BITS);
    else if (instruction >= (HD44780_SHIFT | HD44780_SHIFT_DISPLAY))
        shift_left(lcd, state, -rightwards);
    else if (instruction >= HD44780_SHIFT)
        move_counter(lcd, state, rightwards);
    else if (instruction >= HD44780_CONTROL)
        state->control = (int16_t)(instruction - HD44780_CONTROL);
    else if (instruction >= HD44780_ENTRY)
        state->entry = (int16_t)(instruction - HD44780_ENTRY);
    else if (instruction >= HD44780_CLEAR)
        follow_home(state, instruction == HD44780_CLEAR);
}

static void follow_data(const struct hd44780 *lcd, struct hd44780_state *state, uint8_t byte) {
    (state->counter_in_cgram ? state->cgram : state->ddram)[state->counter] = byte;
    move_counter(lcd, state, entry_step(state));
    if (state->entry & HD44780_ENTRY_SHIFT && !state->counter_in_cgram)
        shift_left(lcd, state, entry_step(state));
}

/* Resynchronising the chips, and sending the difference */

static bool is_function_set(int instruction) {
    return instruction >= HD44780_FUNCTION && instruction < HD44780_SET_CGRAM;
}

/* If the instruction is a function set, returns it with the bus width, 4 or 8 bits, that is actually wired.
 * With the wrong width, the chip would misread every later transfer. Other instructions are returned
 * unchanged. */
static uint8_t with_bus_width(const struct hd44780 *lcd, int instruction) {
    if (!is_function_set(instruction))
        return (uint8_t)instruction;
    int width = lcd_port_has_nibbles(&lcd->port) ? 0 : HD44780_FUNCTION_8_BITS;
    return (uint8_t)((instruction & ~HD44780_FUNCTION_8_BITS) | width);
}

/* Resynchronises the chips by the datasheet's "initializing by instruction": three strobes of the function
 * set that selects an 8-bit bus. This works whether a chip is in 4-bit or 8-bit mode.
 *
 * It also works if a chip has received only the first nibble of a byte. The first strobe then completes an
 * unintended instruction. That instruction's low nibble is 3, so it cannot be "clear", which is 0x01.
 *
 * If 8 data lines are wired, the strobes also carry the model's number of display lines. So a screen that was
 * working does not lose rows for a moment. */
static void wake_up(struct hd44780 *lcd) {
    struct lcd_port *port = &lcd->port;
    const struct lcd_timing *timing = &port->controller.timing;
    uint8_t eight_bits = (uint8_t)(HD44780_FUNCTION | HD44780_FUNCTION_8_BITS | lcd->function);
    lcd_port_strobe(port, eight_bits, lcd_later(FIRST_WAKE_UP, timing->clear));
    lcd_port_strobe(port, eight_bits, lcd_later(SECOND_WAKE_UP, timing->data));
    lcd_port_strobe(port, eight_bits, lcd_later(SECOND_WAKE_UP, timing->data));
    if (lcd_port_has_nibbles(port))
        lcd_port_strobe(port, HD44780_FUNCTION, timing->instruction);
}

/* Resynchronises a chip on a 4-bit bus. Unlike wake_up, this function changes no mode of a chip that is
 * synchronised already, so a working screen does not flicker. The sequence starts with the nibbles 8, 3, 8
 * and 2. The table shows the bytes, in hex, that the chip receives in each state that it may be in:
 *
 *   nibbles sent           8    3    8    2
 *   synchronised                83        82    two harmless instructions that set the address
 *   has a first nibble h   h8        38   2x    h8 is never clear or home; 38 selects 8 bits, and 2x 4 bits
 *   in 8-bit mode          8x   3x   8x   2x    2x selects 4 bits
 *
 * Here x is whatever the chip reads on its unwired pins D0 to D3. Two more nibbles then send the model's
 * function set, which corrects any modes that x has set.
 *
 * If the supply has dipped, the chip has restarted. The nibble 3 is then the first function set since the
 * restart, and any later nibble might complete the second function set. So the wait after the 3 is
 * FIRST_WAKE_UP, and every other wait is at least SECOND_WAKE_UP, as "initializing by instruction"
 * prescribes. */
static void fall_in_step(struct hd44780 *lcd) {
    const uint8_t nibbles[] = {8, 3, 8, 2, HD44780_FUNCTION >> 4, (uint8_t)lcd->function};
    lcd_ns usual = lcd_later(SECOND_WAKE_UP, lcd->port.controller.timing.data);
    for (size_t i = 0; i < sizeof nibbles; i++)
        lcd_port_strobe(&lcd->port, (uint8_t)(nibbles[i] << 4), lcd_later(usual, i == 1 ? FIRST_WAKE_UP : 0));
}

/* Resynchronises a WS0010 by sending five 0 nibbles in a row. A harmless nibble 8 goes first, so that earlier
 * zeros do not count towards the five. The last nibble, 2, always leaves the chip in 4-bit mode. If the chip
 * is in that mode already, the 2 completes the instruction "home". If it is in 8-bit mode, the 2 is the
 * function set that selects 4 bits. */
static void wake_up_ws0010(struct lcd_port *port) {
    lcd_port_strobe(port, HD44780_SET_DDRAM, port->controller.timing.data);
    for (int i = 0; i < WS0010_ZEROS; i++)
        lcd_port_strobe(port, 0, port->controller.timing.data);
    lcd_port_strobe(port, HD44780_FUNCTION, port->controller.timing.clear);
}

/* Sets an ST7032's contrast. With `starting`, this function also starts the circuit that makes the contrast
 * voltage. If the chip might have been without power, the next transfer then waits for that voltage to
 * rise. */
static void send_contrast(struct hd44780 *lcd, int function, bool starting) {
    struct lcd_port *port = &lcd->port;
    const struct lcd_controller *controller = &port->controller;
    lcd_chips all = lcd_port_all(port);
    lcd->contrast = controller->contrast;
    lcd_port_write(port, all, with_bus_width(lcd, HD44780_FUNCTION | function | ST7032_EXTENDED));
    if (starting)
        lcd_port_write(port, all, ST7032_BIAS);
    lcd_port_write(port, all, ST7032_CONTRAST_LOW | (unsigned)lcd->contrast % 16);
    lcd_port_write(port, all, ST7032_CONTRAST_HIGH | (unsigned)lcd->contrast / 16);
    if (starting)
        lcd_port_strobe(port, ST7032_FOLLOWER,
                        controller->link >= LCD_DOUBTED ? controller->timing.instruction : ST7032_SETTLING);
    lcd_port_write(port, all, with_bus_width(lcd, HD44780_FUNCTION | function));
}

/* Resynchronises the chips from any state, and gives them the model's function set with the wired bus
 * width. */
static void set_interface(struct hd44780 *lcd) {
    struct lcd_port *port = &lcd->port;
    bool running = lcd_port_restart(port);
    for (int chip = 0; chip < port->chip_count; chip++)
        lcd->have[chip].function = lcd->function;
    if (lcd_port_has_nibbles(port) && lcd->is_ws0010) {
        wake_up_ws0010(port);
    } else if (lcd_port_has_nibbles(port) && running) {
        fall_in_step(lcd);
        return;
    } else {
        wake_up(lcd);
    }
    lcd_port_write(port, lcd_port_all(port), with_bus_width(lcd, HD44780_FUNCTION | lcd->function));
}

/* Plans the writes that give one chip's CGRAM or DDRAM the `wanted` contents. */
static void plan_memory(struct hd44780 *lcd, int chip, bool cgram, const int16_t *wanted) {
    struct hd44780_state *have = &lcd->have[chip];
    struct lcd_memory memory = cgram ? CGRAM : hd44780_ddram(lcd, have);
    int16_t *held = cgram ? have->cgram : have->ddram;
    if (!lcd_cells_differ(wanted, held, memory.size))
        return;
    lcd_plan_register(&lcd->plans[chip], HD44780_ENTRY, HD44780_ENTRY_INCREMENT, &have->entry);
    if (have->counter_in_cgram != cgram)
        set_counter(have, cgram, LCD_UNKNOWN);
    lcd_plan_memory(&lcd->plans[chip], &lcd->port, &memory, wanted, held, &have->counter);
}

/* Returns whether a character code shows a CGRAM glyph that this update is going to rewrite. */
static bool glyph_will_change(const struct hd44780 *lcd, int chip, int code) {
    ptrdiff_t first_row = (ptrdiff_t)code % 8 * 8;
    return code >= 0 && code < 16 &&
           lcd_cells_differ(lcd->want[chip].cgram + first_row, lcd->have[chip].cgram + first_row, 8);
}

/* Plans the writes to DDRAM that must come before CGRAM is changed. When a CGRAM slot gets a new glyph, every
 * cell that contains the slot's code shows that glyph at once. So a cell that is going to get another code is
 * rewritten first. Otherwise the slot's new glyph would flash in that cell. If the cell's new code also shows
 * a glyph that has yet to be loaded, the cell gets a space for the moment. */
static void plan_leaving_cells(struct hd44780 *lcd, int chip) {
    int16_t early[HD44780_DDRAM_SIZE];
    lcd_forget(early, HD44780_DDRAM_SIZE);
    for (int cell = 0; cell < HD44780_DDRAM_SIZE; cell++) {
        int16_t wanted = lcd->want[chip].ddram[cell], held = lcd->have[chip].ddram[cell];
        if (wanted != held && glyph_will_change(lcd, chip, held))
            early[cell] = (int16_t)(glyph_will_change(lcd, chip, wanted) ? ' ' : wanted);
    }
    plan_memory(lcd, chip, false, early);
}

/* Shifts the display to the wanted position, in whichever direction is shorter. */
static void plan_shift(struct hd44780 *lcd, int chip) {
    struct hd44780_state *want = &lcd->want[chip], *have = &lcd->have[chip];
    int length = hd44780_ddram(lcd, have).line_length;
    while (have->shift % length != want->shift % length) {
        int leftwards = (want->shift - have->shift % length + length) % length;
        int direction = leftwards > length / 2 ? HD44780_SHIFT_RIGHT : 0;
        lcd_plan_add(&lcd->plans[chip], (unsigned)(HD44780_SHIFT | HD44780_SHIFT_DISPLAY | direction));
        shift_left(lcd, have, direction ? -1 : 1);
    }
}

/* Plans one chip's update. Glyphs are loaded before the cells that show them are written, and the display is
 * switched on last. */
static void plan_chip(struct hd44780 *lcd, int chip) {
    struct hd44780_state *want = &lcd->want[chip], *have = &lcd->have[chip];
    struct lcd_plan *plan = &lcd->plans[chip];
    lcd_plan_register(plan, with_bus_width(lcd, HD44780_FUNCTION), want->function, &have->function);
    plan_leaving_cells(lcd, chip);
    plan_memory(lcd, chip, true, want->cgram);
    plan_memory(lcd, chip, false, want->ddram);
    plan_shift(lcd, chip);
    lcd_plan_register(plan, HD44780_ENTRY, want->entry, &have->entry);
    if (want->counter != LCD_UNKNOWN &&
        (want->counter != have->counter || want->counter_in_cgram != have->counter_in_cgram)) {
        lcd_plan_add(plan, counter_instruction(want));
        set_counter(have, want->counter_in_cgram, want->counter);
    }
    lcd_plan_register(plan, HD44780_CONTROL, want->control, &have->control);
}

static void send_difference(struct lcd_controller *controller) {
    struct hd44780 *lcd = (struct hd44780 *)controller;
    if (controller->contrast != lcd->contrast)
        send_contrast(lcd, lcd->have[0].function, false);
    for (int chip = 0; chip < lcd->port.chip_count; chip++)
        plan_chip(lcd, chip);
    lcd_plan_send(lcd->plans, &lcd->port);
}

static void send_home(struct hd44780 *lcd, int instruction) {
    lcd_port_write(&lcd->port, lcd_port_all(&lcd->port), LCD_SLOW | (unsigned)instruction);
    for (int chip = 0; chip < lcd->port.chip_count; chip++)
        follow_instruction(lcd, &lcd->have[chip], instruction);
}

static void resync(struct lcd_controller *controller) {
    struct hd44780 *lcd = (struct hd44780 *)controller;
    struct lcd_port *port = &lcd->port;
    /* A periodic refresh of a WS0010 skips set_interface, because that step is reported to garble the screen
     * of a running chip. A module with an I2C backpack still recovers from a loss of power: the loss makes
     * the update fail, and the retry does the whole set-up. */
    if (!lcd->is_ws0010 || controller->link != LCD_DUE)
        set_interface(lcd);
    for (size_t i = 0; i < lcd->setup_length; i++)
        lcd_port_write(port, lcd_port_all(port), with_bus_width(lcd, lcd->setup[i]));
    if (controller->contrast != LCD_UNKNOWN)
        send_contrast(lcd, lcd->function, true);
    port->may_poll = true;
    for (int chip = 0; chip < port->chip_count; chip++) {
        forget(&lcd->have[chip]);
        /* This stops send_difference from planning a shift before "home" is sent below. */
        lcd->have[chip].shift = lcd->want[chip].shift;
    }
    /* The display may have been shifted by an unknown amount, which only the instructions "home" and "clear"
     * can undo. A display that has just been opened is cleared, unless it has the option `keep`. In every
     * other case the picture is sent first, and then "home". "Home" is slow, and sending it last lets the
     * script carry on while the chip executes it. */
    bool clearing = controller->link == LCD_NEW && !controller->keeps;
    if (!clearing)
        send_difference(controller);
    send_home(lcd, clearing ? HD44780_CLEAR : HD44780_HOME);
}

static void want_usual_modes(const struct hd44780 *lcd, struct hd44780_state *want) {
    want->function = lcd->function;
    want->entry = HD44780_ENTRY_INCREMENT;
    want->shift = 0;
}

/* Copies the picture's cells into `want`. Where the picture has LCD_UNKNOWN, `want` keeps its old value. */
static void want_cells(int16_t *want, const int16_t *picture, int count) {
    for (int cell = 0; cell < count; cell++)
        if (picture[cell] != LCD_UNKNOWN)
            want[cell] = picture[cell];
}

static void want_picture(struct lcd_controller *controller, const void *wanted) {
    struct hd44780 *lcd = (struct hd44780 *)controller;
    const struct hd44780_picture *picture = wanted;
    for (int chip = 0; chip < lcd->port.chip_count; chip++) {
        struct hd44780_state *want = &lcd->want[chip];
        int cursor = chip == picture->cursor_chip ? picture->cursor : 0;
        want_cells(want->ddram, picture->chips[chip].ddram, HD44780_DDRAM_SIZE);
        want_cells(want->cgram, picture->chips[chip].cgram, HD44780_CGRAM_SIZE);
        want_usual_modes(lcd, want);
        want->control = (int16_t)((picture->on ? HD44780_CONTROL_ON : 0) | cursor);
        set_counter(want, false, cursor ? picture->cursor_address : LCD_UNKNOWN);
    }
    if (lcd->untracked)
        lcd_controller_doubt(controller, LCD_DOUBTED);
    lcd->untracked = false;
}

static void want_power(struct lcd_controller *controller, bool on) {
    struct hd44780 *lcd = (struct hd44780 *)controller;
    for (int chip = 0; chip < lcd->port.chip_count; chip++)
        lcd->want[chip].control = on ? HD44780_CONTROL_ON : 0;
}

const struct lcd_driver hd44780_driver = {LCD_RST, ST7032_MOST_CONTRAST, want_picture, want_power,
                                          resync,  send_difference,      NULL};

/* Direct transfers: see struct lcd_direct_ops */

static void want_address(struct lcd_port *port, int chip) {
    struct hd44780 *lcd = (struct hd44780 *)port;
    const struct hd44780_state *have = &lcd->have[chip];
    bool known = have->counter != LCD_UNKNOWN;
    if (lcd->want[chip].counter == LCD_UNKNOWN)
        set_counter(&lcd->want[chip], known && have->counter_in_cgram, known ? have->counter : 0);
}

static size_t safe_count(const struct lcd_port *port, int chip, size_t count) {
    const struct hd44780 *lcd = (const struct hd44780 *)port;
    const struct hd44780_state *want = &lcd->want[chip];
    struct lcd_memory memory = memory_at_counter(lcd, want);
    size_t run = 0;
    for (int address = want->counter; run < count && address != LCD_UNKNOWN; run++)
        address = lcd_memory_step(&memory, address, entry_step(want));
    return run;
}

/* Records the effect of a direct transfer in `want` and `have`. In two cases the full effect cannot be
 * predicted, so the next picture is sent as a refresh:
 *
 *   - After a function set. It changes the layout of DDRAM, and on some relatives of the HD44780 it changes
 *     the meaning of other instructions.
 *   - After any instruction to a relative, since it is not known after how many shifts a relative's display
 *     is back where it started. */
static void follow(struct lcd_port *port, int chip, unsigned transfer) {
    struct hd44780 *lcd = (struct hd44780 *)port;
    struct hd44780_state *want = &lcd->want[chip], *have = &lcd->have[chip];
    uint8_t byte = (uint8_t)transfer;
    if (transfer & LCD_AS_DATA) {
        if (want->counter_in_cgram)
            lcd->users_glyphs[chip] |= (uint8_t)(1 << want->counter / 8);
        follow_data(lcd, want, byte);
        follow_data(lcd, have, byte);
    } else {
        lcd->untracked |= is_function_set(byte) || !lcd->wraps;
        follow_instruction(lcd, want, byte);
        follow_instruction(lcd, have, byte);
    }
}

/* A read straight after a write gives stale data, so the address is always set first. */
static bool read_data(struct lcd_port *port, int chip, uint8_t *bytes, size_t count) {
    struct hd44780 *lcd = (struct hd44780 *)port;
    struct hd44780_state *want = &lcd->want[chip], *have = &lcd->have[chip];
    if (!lcd_direct_receive(port, chip, counter_instruction(want), 0, bytes, count))
        return false;
    set_counter(have, want->counter_in_cgram, want->counter);
    for (size_t i = 0; i < count; i++) {
        move_counter(lcd, want, entry_step(want));
        move_counter(lcd, have, entry_step(want));
    }
    return true;
}

static unsigned transfer_for(const struct lcd_port *port, uint8_t instruction) {
    return with_bus_width((const struct hd44780 *)port, instruction) |
           (instruction < HD44780_ENTRY ? LCD_SLOW : 0);
}

void hd44780_init(struct hd44780 *lcd) {
    static const struct lcd_direct_ops direct = {want_address, safe_count, follow, read_data, transfer_for};
    lcd->port.direct = &direct;
    lcd->contrast = LCD_UNKNOWN;
    for (int chip = 0; chip < lcd->port.chip_count; chip++) {
        forget(&lcd->want[chip]);
        lcd->want[chip].is_wanted = true;
        want_usual_modes(lcd, &lcd->want[chip]);
    }
}
