/* Reads switches through libgpiod 1.6, where each line has its own descriptor and its own short queue of
 * edges. */
#include "bus/contacts.h"
#include "bus/gpiod_version.h"

#if LCD_GPIOD == 1

#include <errno.h>
#include <stdlib.h>
#include <time.h>

#define QUEUE 16 /* the most edges that the kernel queues for a line; it drops any newer edges */
_Static_assert((QUEUE + 1) * LCD_CONTACTS_MAX <= LCD_EDGES_MAX, "one call takes the queue of every line");

struct lcd_contacts {
    struct gpiod_chip *chip;
    struct gpiod_line_bulk lines;
};

static bool request(struct lcd_contacts *contacts, struct lcd_contacts_config config) {
    struct gpiod_line_request_config how = {.consumer = config.consumer};
    if (config.driven) {
        how.request_type = GPIOD_LINE_REQUEST_DIRECTION_OUTPUT;
        how.flags =
            config.active_low ? GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN : GPIOD_LINE_REQUEST_FLAG_OPEN_SOURCE;
    } else {
        how.request_type =
            config.edges ? GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES : GPIOD_LINE_REQUEST_DIRECTION_INPUT;
    }
    if (config.biased)
        how.flags |=
            config.active_low ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP : GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN;
    if (config.active_low)
        how.flags |= GPIOD_LINE_REQUEST_FLAG_ACTIVE_LOW;
    int values[LCD_CONTACTS_MAX];
    for (unsigned i = 0; i < LCD_CONTACTS_MAX; i++)
        values[i] = 1;
    return gpiod_chip_get_lines(contacts->chip, config.offsets, config.count, &contacts->lines) == 0 &&
           gpiod_line_request_bulk(&contacts->lines, &how, values) == 0;
}

struct lcd_contacts *lcd_contacts_open(const struct lcd_contacts_config *config) {
    struct lcd_contacts *contacts = calloc(1, sizeof *contacts);
    if (!contacts)
        return NULL;
    contacts->chip = gpiod_chip_open(config->chip);
    if (contacts->chip && request(contacts, *config))
        return contacts;
    int cause = errno;
    lcd_contacts_close(contacts);
    errno = cause;
    return NULL;
}

void lcd_contacts_close(struct lcd_contacts *contacts) {
    if (contacts->chip)
        gpiod_chip_close(contacts->chip); /* releases its lines */
    free(contacts);
}

bool lcd_contacts_get(struct lcd_contacts *contacts, uint32_t *active) {
    int values[LCD_CONTACTS_MAX];
    if (gpiod_line_get_value_bulk(&contacts->lines, values) < 0)
        return false;
    *active = 0;
    for (unsigned i = 0; i < contacts->lines.num_lines; i++)
        *active |= (uint32_t)values[i] << i;
    return true;
}

bool lcd_contacts_set(struct lcd_contacts *contacts, uint32_t active) {
    int values[LCD_CONTACTS_MAX];
    for (unsigned i = 0; i < LCD_CONTACTS_MAX; i++)
        values[i] = (int)(active >> i & 1);
    return gpiod_line_set_value_bulk(&contacts->lines, values) == 0;
}

/* Converts an edge's time stamp to the monotonic clock. Before Linux 5.7 the stamp is the time of day. A
 * stamp that is ahead of the monotonic clock must be of that kind; any other stamp is returned unchanged. */
static lcd_ns monotonic(struct timespec stamp) {
    lcd_ns time = stamp.tv_sec * LCD_SECOND + stamp.tv_nsec, now = lcd_clock_now();
    if (time <= now)
        return time;
    struct timespec day;
    clock_gettime(CLOCK_REALTIME, &day);
    return now - lcd_later(0, day.tv_sec * LCD_SECOND + day.tv_nsec - time);
}

/* Reads the queued edges of one line, and appends them to `edges`, which has `count` entries so far. It
 * appends at most QUEUE + 1. Returns the new count, or -1 on failure. */
static int take_queue(struct lcd_contacts *contacts, unsigned index, struct lcd_edge *edges, int count) {
    struct gpiod_line *line = contacts->lines.lines[index];
    int ready = gpiod_line_event_wait(line, &(struct timespec){0});
    if (ready <= 0)
        return ready == 0 || errno == EINTR ? count : -1;
    struct gpiod_line_event events[QUEUE];
    int taken = gpiod_line_event_read_multiple(line, events, QUEUE);
    for (int i = 0; i < taken; i++) {
        bool active = events[i].event_type == GPIOD_LINE_EVENT_RISING_EDGE;
        edges[count++] = (struct lcd_edge){monotonic(events[i].ts), index, active};
    }
    if (taken < QUEUE)
        return taken < 0 ? -1 : count;
    /* The queue was full, so the kernel may have dropped a key's release. Add an edge with the line's present
     * level, or that key would seem to stay down. */
    lcd_ns now = lcd_clock_now();
    int value = gpiod_line_get_value(line);
    if (value < 0)
        return -1;
    edges[count] = (struct lcd_edge){now, index, value == 1};
    return count + 1;
}

int lcd_contacts_edges(struct lcd_contacts *contacts, struct lcd_edge edges[LCD_EDGES_MAX]) {
    int count = 0;
    for (unsigned i = 0; i < contacts->lines.num_lines && count >= 0; i++)
        count = take_queue(contacts, i, edges, count);
    return count;
}

unsigned lcd_contacts_descriptors(struct lcd_contacts *contacts, int descriptors[LCD_CONTACTS_MAX]) {
    for (unsigned i = 0; i < contacts->lines.num_lines; i++)
        descriptors[i] = gpiod_line_event_get_fd(contacts->lines.lines[i]);
    return contacts->lines.num_lines;
}

#endif
