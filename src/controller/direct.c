#include "controller/direct.h"

struct sending {
    lcd_chips chips;
    unsigned flags;
    const uint8_t *bytes;
    size_t count;
};

struct receiving {
    int chip, dummies;
    unsigned set_address;
    uint8_t *bytes;
    size_t count;
};

static void send(struct lcd_controller *controller, void *argument) {
    const struct sending *job = argument;
    for (size_t i = 0; i < job->count && !controller->bus->error.code; i++)
        lcd_port_write((struct lcd_port *)controller, job->chips, job->flags | job->bytes[i]);
}

/* Sends the bytes. If that succeeds, the driver records their effect in `want` and `have`, for each chip that
 * they were sent to. */
static bool send_and_follow(struct lcd_port *port, struct sending job) {
    if (!lcd_controller_run(&port->controller, send, &job))
        return false;
    for (int chip = 0; chip < port->chip_count; chip++)
        for (size_t i = 0; job.chips >> chip & 1 && i < job.count; i++)
            port->direct->follow(port, chip, job.flags | job.bytes[i]);
    return true;
}

static void want_addresses(struct lcd_port *port) {
    for (int chip = 0; chip < port->chip_count; chip++)
        port->direct->want_address(port, chip);
}

bool lcd_direct_command(struct lcd_port *port, lcd_chips chips, uint8_t instruction) {
    unsigned transfer =
        port->direct->transfer_for ? port->direct->transfer_for(port, instruction) : instruction;
    want_addresses(port);
    return send_and_follow(port,
                           (struct sending){chips, transfer & LCD_SLOW, &(uint8_t){(uint8_t)transfer}, 1});
}

/* Writes the data in pieces. A piece ends where the next address of any chip is uncertain, such as at the end
 * of a line. Before each piece, an update sets the address of any chip that is not at the wanted address. */
bool lcd_direct_write(struct lcd_port *port, lcd_chips chips, const uint8_t *bytes, size_t count) {
    want_addresses(port);
    do {
        size_t run = count;
        for (int chip = 0; chip < port->chip_count; chip++)
            run = chips >> chip & 1 ? port->direct->safe_count(port, chip, run) : run;
        if (!lcd_controller_update(&port->controller) ||
            !send_and_follow(port, (struct sending){chips, LCD_AS_DATA, bytes, run}))
            return false;
        bytes += run;
        count -= run;
    } while (count > 0);
    return true;
}

bool lcd_direct_read(struct lcd_port *port, int chip, uint8_t *bytes, size_t count) {
    want_addresses(port);
    do {
        size_t run = port->direct->safe_count(port, chip, count);
        if (!port->direct->read(port, chip, bytes, run))
            return false;
        bytes += run;
        count -= run;
    } while (count > 0);
    return true;
}

static void receive_status(struct lcd_controller *controller, void *argument) {
    const struct receiving *job = argument;
    *job->bytes = lcd_port_read_status((struct lcd_port *)controller, job->chip);
    lcd_port_end_reading((struct lcd_port *)controller);
}

bool lcd_direct_status(struct lcd_port *port, int chip, uint8_t *status) {
    return lcd_controller_run(&port->controller, receive_status,
                              &(struct receiving){.chip = chip, .bytes = status});
}

static void receive_data(struct lcd_controller *controller, void *argument) {
    struct lcd_port *port = (struct lcd_port *)controller;
    const struct receiving *job = argument;
    lcd_port_write(port, 1U << job->chip, job->set_address);
    for (int i = 0; i < job->dummies; i++)
        lcd_port_read_data(port, job->chip);
    for (size_t i = 0; i < job->count; i++)
        job->bytes[i] = lcd_port_read_data(port, job->chip);
    lcd_port_end_reading(port);
}

bool lcd_direct_receive(struct lcd_port *port, int chip, unsigned set_address, int dummies, uint8_t *bytes,
                        size_t count) {
    struct receiving job = {chip, dummies, set_address, bytes, count};
    return lcd_controller_run(&port->controller, receive_data, &job);
}

bool lcd_direct_reset(struct lcd_port *port) {
    port->reset_wanted = true;
    lcd_controller_doubt(&port->controller, LCD_DOUBTED);
    return lcd_controller_update(&port->controller);
}
