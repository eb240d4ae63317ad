/* A thread that sends one display's frames (see frame.h), refreshes the display, and retries while updates
 * are failing.
 *
 * Only one thread at a time uses the controller, its bus and any virtual module. The script uses them between
 * lcd_background_hold and lcd_background_release, and the background thread uses them at all other times. So
 * the controller, bus and module need no locks of their own. */
#ifndef LCD_BACKGROUND_H
#define LCD_BACKGROUND_H

#include <pthread.h>
#include <sys/types.h>

#include "sender/frame.h"

struct lcd_keys {
    unsigned down;
    struct lcd_error error;
};

struct lcd_background {
    /* Only the script's thread writes these three fields. */
    struct lcd_sender sender;
    pid_t process; /* the process in which the thread runs; 0 if there is no thread */
    pthread_t thread;

    /* Only the background thread uses the next three fields. */
    /* `refreshed_at` is a copy of the controller's field, from when the thread last looked at it.
     * `really_refreshed_at` is the time of the same refresh on the real clock, instead of the bus's clock. */
    lcd_ns refreshed_at, really_refreshed_at;
    int policy; /* the scheduling policy that the thread last set */

    pthread_mutex_t lock; /* protects all the fields below */
    pthread_cond_t changed;
    struct lcd_frame next;
    bool has_next, sending, stopping;
    enum { LCD_FREE, LCD_ASKED_FOR, LCD_HELD } turn; /* whether the script wants the controller, or has it */
    struct lcd_error outcome;                        /* the result of the last update */
    struct lcd_keys keys;
    bool keys_wanted;
};

/* Starts the thread, after the display's first update. Returns 0 or an errno. */
int lcd_background_start(struct lcd_background *background, struct lcd_sender sender);

/* Lets the thread send any frame that is waiting, and joins it. In a forked child, where the thread does not
 * exist, it only marks the thread as gone. */
void lcd_background_stop(struct lcd_background *background);

/* Whether the thread runs in this process. Call the remaining functions in this header only if the result is
 * true. */
bool lcd_background_runs(const struct lcd_background *background);

/* lcd_background_submit merges `frame` into the next frame that the thread will send, and empties `frame`.
 * Like lcd_background_outcome and lcd_background_keys, it does not wait for an update to finish. */
void lcd_background_submit(struct lcd_background *background, struct lcd_frame *frame);
struct lcd_error lcd_background_outcome(struct lcd_background *background);

/* Reads the board's keys. If the thread is using the bus to send a frame, this returns the previous result
 * instead, and asks the thread to read the keys before its next update. */
struct lcd_keys lcd_background_keys(struct lcd_background *background);

/* Waits until the thread has tried to send every frame, and then pauses the thread until
 * lcd_background_release. */
void lcd_background_hold(struct lcd_background *background);
void lcd_background_release(struct lcd_background *background);

#endif
