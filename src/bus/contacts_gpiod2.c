/* Reads switches through libgpiod 2.x, where all the lines share one descriptor and one queue of edges. */
#include "bus/contacts.h"
#include "bus/gpiod_version.h"

#if LCD_GPIOD == 2

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct lcd_contacts {
    struct gpiod_line_request *request;
    struct gpiod_edge_event_buffer *events;
    unsigned offsets[LCD_CONTACTS_MAX], count;
};

static void describe(struct gpiod_line_settings *settings, const struct lcd_contacts_config *config) {
    gpiod_line_settings_set_active_low(settings, config->active_low);
    if (config->driven) {
        gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
        gpiod_line_settings_set_drive(settings, config->active_low ? GPIOD_LINE_DRIVE_OPEN_DRAIN
                                                                   : GPIOD_LINE_DRIVE_OPEN_SOURCE);
        gpiod_line_settings_set_output_value(settings, GPIOD_LINE_VALUE_ACTIVE);
    } else {
        gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
        gpiod_line_settings_set_edge_detection(settings,
                                               config->edges ? GPIOD_LINE_EDGE_BOTH : GPIOD_LINE_EDGE_NONE);
    }
    if (config->biased)
        gpiod_line_settings_set_bias(settings, config->active_low ? GPIOD_LINE_BIAS_PULL_UP
                                                                  : GPIOD_LINE_BIAS_PULL_DOWN);
}

static struct gpiod_line_request *request(const struct lcd_contacts_config *config) {
    struct gpiod_line_settings *settings = gpiod_line_settings_new();
    struct gpiod_line_config *lines = gpiod_line_config_new();
    struct gpiod_line_request *granted = NULL;
    if (settings && lines) {
        describe(settings, config);
        /* Ask the kernel for the longest possible queue of edges, since by default it has room for only 16
         * edges per line. When the queue is full, the kernel drops the oldest edge. */
        if (gpiod_line_config_add_line_settings(lines, config->offsets, config->count, settings) == 0)
            granted = lcd_gpio_request(config->chip, config->consumer, lines, LCD_EDGES_MAX);
    }
    int cause = errno;
    gpiod_line_config_free(lines);
    gpiod_line_settings_free(settings);
    errno = cause;
    return granted;
}

struct lcd_contacts *lcd_contacts_open(const struct lcd_contacts_config *config) {
    struct lcd_contacts *contacts = calloc(1, sizeof *contacts);
    if (!contacts)
        return NULL;
    memcpy(contacts->offsets, config->offsets, sizeof contacts->offsets);
    contacts->count = config->count;
    contacts->events = gpiod_edge_event_buffer_new(LCD_EDGES_MAX);
    contacts->request = contacts->events ? request(config) : NULL;
    if (contacts->request)
        return contacts;
    int cause = errno;
    lcd_contacts_close(contacts);
    errno = cause;
    return NULL;
}

void lcd_contacts_close(struct lcd_contacts *contacts) {
    gpiod_line_request_release(contacts->request);
    gpiod_edge_event_buffer_free(contacts->events);
    free(contacts);
}

bool lcd_contacts_get(struct lcd_contacts *contacts, uint32_t *active) {
    enum gpiod_line_value values[LCD_CONTACTS_MAX];
    if (gpiod_line_request_get_values(contacts->request, values) < 0)
        return false;
    *active = 0;
    for (unsigned i = 0; i < contacts->count; i++)
        *active |= (uint32_t)(values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
    return true;
}

bool lcd_contacts_set(struct lcd_contacts *contacts, uint32_t active) {
    enum gpiod_line_value values[LCD_CONTACTS_MAX];
    for (unsigned i = 0; i < LCD_CONTACTS_MAX; i++)
        values[i] = active >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
    return gpiod_line_request_set_values(contacts->request, values) == 0;
}

static unsigned index_of(const struct lcd_contacts *contacts, unsigned offset) {
    unsigned index = 0;
    while (index + 1 < contacts->count && contacts->offsets[index] != offset)
        index++;
    return index;
}

int lcd_contacts_edges(struct lcd_contacts *contacts, struct lcd_edge edges[LCD_EDGES_MAX]) {
    int ready = gpiod_line_request_wait_edge_events(contacts->request, 0);
    if (ready <= 0)
        return ready == 0 || errno == EINTR ? 0 : -1;
    int count = gpiod_line_request_read_edge_events(contacts->request, contacts->events, LCD_EDGES_MAX);
    for (int i = 0; i < count; i++) {
        struct gpiod_edge_event *event = gpiod_edge_event_buffer_get_event(contacts->events, (unsigned)i);
        edges[i] = (struct lcd_edge){
            .time = (lcd_ns)gpiod_edge_event_get_timestamp_ns(event),
            .line = index_of(contacts, gpiod_edge_event_get_line_offset(event)),
            .active = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE,
        };
    }
    return count;
}

unsigned lcd_contacts_descriptors(struct lcd_contacts *contacts, int descriptors[LCD_CONTACTS_MAX]) {
    descriptors[0] = gpiod_line_request_get_fd(contacts->request);
    return 1;
}

#endif
