#include "controller/plan.h"

static bool is_hole(const struct lcd_memory *memory, int address) {
    return address % memory->line_stride >= memory->line_length;
}

int lcd_memory_next(const struct lcd_memory *memory, int address, int step) {
    int column = address % memory->line_stride;
    if (column == (step > 0 ? memory->line_length - 1 : 0))
        step *= 1 + memory->line_stride - memory->line_length;
    return (address + step + memory->size) % memory->size;
}

int lcd_memory_step(const struct lcd_memory *memory, int address, int step) {
    if (address == LCD_UNKNOWN || is_hole(memory, address))
        return LCD_UNKNOWN;
    int column = address % memory->line_stride + step;
    bool leaves_line = column < 0 || column == memory->line_length;
    return leaves_line && !memory->wraps ? LCD_UNKNOWN : lcd_memory_next(memory, address, step);
}

void lcd_plan_add(struct lcd_plan *plan, unsigned transfer) {
    if (plan->length < LCD_LONGEST_PLAN)
        plan->transfers[plan->length++] = (uint16_t)transfer;
}

void lcd_plan_register(struct lcd_plan *plan, unsigned instruction, int16_t want, int16_t *have) {
    if (want == LCD_UNKNOWN || want == *have)
        return;
    lcd_plan_add(plan, instruction | (unsigned)want);
    *have = want;
}

static bool differs(const int16_t *want, const int16_t *have, int cell) {
    return want[cell] != have[cell] && want[cell] != LCD_UNKNOWN;
}

bool lcd_cells_differ(const int16_t *want, const int16_t *have, int count) {
    for (int cell = 0; cell < count; cell++)
        if (differs(want, have, cell))
            return true;
    return false;
}

/* Returns whether a single unchanged byte between two changed bytes is quicker to write again than to skip.
 * Skipping costs an instruction to set the address, and two changes of RS. A gap of two or more bytes is
 * always quicker to skip than to write. */
static bool rewriting_beats_addressing(const struct lcd_port *port) {
    const struct lcd_timing *timing = &port->controller.timing;
    return timing->data <= timing->instruction + 2 * port->controller.bus->set_cost.estimate;
}

/* Returns the cell at which the search for changed cells should start. From there, the search visits every
 * cell once, and continues at cell 0 after the last cell. The start is chosen to need the fewest instructions
 * that set the address:
 *
 *   - If the chip's address counter is known, the search starts at the counter.
 *   - Otherwise it starts at an unchanged cell, so that no run of changed cells is split in two.
 *   - In a memory whose counter does not wrap, no run can continue from the last cell to cell 0. So
 *     starting at cell 0 splits no run. In such a memory the search starts at cell 0 if the counter is
 *     unknown, or if the cell just before the counter has changed. */
static int starting_cell(const struct lcd_memory *memory, const int16_t *want, const int16_t *have,
                         int counter) {
    if (!memory->wraps && counter > 0 && differs(want, have, counter - 1))
        return 0;
    for (int cell = 0; memory->wraps && counter == LCD_UNKNOWN && cell < memory->size; cell++)
        if (!differs(want, have, cell) && !is_hole(memory, cell))
            return cell;
    return counter == LCD_UNKNOWN ? 0 : counter;
}

/* Plans a write to the cell that the address counter points to. If the cell is LCD_UNKNOWN in `want`, it is
 * written with the value that it has already. */
static void write_cell(struct lcd_plan *plan, const struct lcd_memory *memory, const int16_t *want,
                       int16_t *have, int16_t *counter) {
    int cell = *counter;
    if (want[cell] != LCD_UNKNOWN)
        have[cell] = want[cell];
    lcd_plan_add(plan, LCD_AS_DATA | (unsigned)have[cell]);
    *counter = (int16_t)lcd_memory_step(memory, cell, 1);
}

void lcd_plan_memory(struct lcd_plan *plan, const struct lcd_port *port, const struct lcd_memory *memory,
                     const int16_t *want, int16_t *have, int16_t *counter) {
    bool bridges = rewriting_beats_addressing(port);
    int cell = starting_cell(memory, want, have, *counter);
    for (int visited = 0; visited < memory->size; visited++, cell = cell + 1 < memory->size ? cell + 1 : 0) {
        if (!differs(want, have, cell) || is_hole(memory, cell))
            continue;
        if (bridges && lcd_memory_step(memory, *counter, 1) == cell && have[*counter] != LCD_UNKNOWN)
            write_cell(plan, memory, want, have, counter);
        if (*counter != cell)
            lcd_plan_add(plan, memory->set_address | (unsigned)cell);
        *counter = (int16_t)cell;
        write_cell(plan, memory, want, have, counter);
    }
}

static lcd_chips unfinished(const struct lcd_plan *plans, const struct lcd_port *port) {
    lcd_chips chips = 0;
    for (int chip = 0; chip < port->chip_count; chip++)
        chips |= plans[chip].sent < plans[chip].length ? 1U << chip : 0;
    return chips;
}

/* Returns the index of the chip in `chips` that will be ready first. */
static int first_ready(const struct lcd_port *port, lcd_chips chips) {
    int first = 0;
    for (int chip = 1; chip < port->chip_count; chip++)
        if (chips >> chip & 1 && (!(chips >> first & 1) || port->ready_at[chip] < port->ready_at[first]))
            first = chip;
    return first;
}

/* Returns whether it is quicker to wait for the selected chip than to switch to another chip that is ready.
 * Switching needs an extra call to the bus, to change the select lines. On a slow host, that call lasts
 * longer than the wait. */
static bool staying_pays(const struct lcd_port *port) {
    lcd_ns call = port->controller.bus->set_cost.estimate;
    return port->has_selects && port->controller.timing.data - call < call;
}

/* `leader` is the chip that will be written to next. Returns a set with that chip, and with every chip in
 * `among` that can share the same strobe. To share the strobe, a chip must have the same next transfer in its
 * plan, and must be ready when the leader is. For the first transfer of an update, the chip need not be ready
 * yet. A short wait for the chip pays off then, because chips that start together go on sharing strobes for
 * as long as their plans agree. */
static lcd_chips companions(const struct lcd_plan *plans, const struct lcd_port *port, lcd_chips among,
                            int leader) {
    const struct lcd_plan *lead = &plans[leader];
    lcd_ns start = lcd_later(port->ready_at[leader], port->fell_at);
    lcd_chips chips = 1U << leader;
    for (int chip = 0; chip < port->chip_count && lcd_port_can_share(port); chip++) {
        const struct lcd_plan *plan = &plans[chip];
        if (among >> chip & 1 && plan->transfers[plan->sent] == lead->transfers[lead->sent] &&
            (port->ready_at[chip] <= start || plan->sent + lead->sent == 0))
            chips |= 1U << chip;
    }
    return chips;
}

void lcd_plan_send(struct lcd_plan *plans, struct lcd_port *port) {
    lcd_chips chips = 0, waiting = 0;
    while ((waiting = unfinished(plans, port)) && !port->controller.bus->error.code) {
        lcd_chips among = chips & waiting && staying_pays(port) ? chips & waiting : waiting;
        int leader = first_ready(port, among);
        chips = companions(plans, port, among, leader);
        lcd_port_write(port, chips, plans[leader].transfers[plans[leader].sent]);
        for (int chip = 0; chip < port->chip_count; chip++)
            plans[chip].sent += (int)(chips >> chip & 1);
    }
    for (int chip = 0; chip < port->chip_count; chip++)
        plans[chip].length = plans[chip].sent = 0;
}
