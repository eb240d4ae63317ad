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

bool lcd_direct_send(struct lcd_port *port, lcd_chips chips, unsigned flags, const uint8_t *bytes,
                     size_t count) {
    return lcd_controller_run(&port->controller, send, &(struct sending){chips, flags, bytes, count});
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
    if (job->set_address)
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
