/* A thread that sends one display's frames, refreshes it, and tries again in an outage.
 *
 * The controller, its bus and any virtual module belong to one side at a time: to the thread, or to the
 * script between lcd_background_hold and lcd_background_release. So none of them needs to know of threads. */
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
    /* Only the script's side writes these. */
    struct lcd_sender sender;
    pid_t process; /* the process in which the thread runs; 0 if there is no thread */
    pthread_t thread;

    /* Only the thread uses these. */
    /* The controller's `refreshed_at` as the thread last saw it, and the time of that refresh on the real
     * clock. */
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

/* Whether the thread runs in this process. The functions below may be called only if it does. */
bool lcd_background_runs(const struct lcd_background *background);

/* Merges the frame into the next one that the thread will send, and empties it. Neither this function nor the
 * next two wait for an update to finish. */
void lcd_background_submit(struct lcd_background *background, struct lcd_frame *frame);
struct lcd_error lcd_background_outcome(struct lcd_background *background);

/* Reads the board's keys. While the thread is sending, it returns the last reading instead, and has the
 * thread take a new one before its next update. */
struct lcd_keys lcd_background_keys(struct lcd_background *background);

/* Waits until the thread has tried to send every frame, and then pauses it until lcd_background_release. */
void lcd_background_hold(struct lcd_background *background);
void lcd_background_release(struct lcd_background *background);

#endif
