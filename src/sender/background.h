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
    pid_t process; /* in which the thread runs; 0 if there is none */
    pthread_t thread;

    /* Only the thread uses these. */
    lcd_ns refreshed_at, really_refreshed_at; /* the controller's stamp, and the real time of that */
    int policy;                               /* of scheduling */

    pthread_mutex_t lock; /* for all that follows */
    pthread_cond_t changed;
    struct lcd_frame next;
    bool has_next, sending, stopping;
    enum { LCD_FREE, LCD_ASKED_FOR, LCD_HELD } turn; /* the script's claim on the controller */
    struct lcd_error outcome;                        /* of the last try */
    struct lcd_keys keys;
    bool keys_wanted;
};

/* The controller must be in step. Returns 0 or an errno. */
int lcd_background_start(struct lcd_background *background, struct lcd_sender sender);

/* Sends what is left, and joins the thread. In a forked child, which has no thread, it only forgets it. */
void lcd_background_stop(struct lcd_background *background);

/* Whether the thread runs in this process. The calls below need that. */
bool lcd_background_runs(const struct lcd_background *background);

/* Empties the frame into the next one to be sent. It never waits for the bus, and neither do the next two. */
void lcd_background_submit(struct lcd_background *background, struct lcd_frame *frame);
struct lcd_error lcd_background_outcome(struct lcd_background *background);

/* While an update is under way, these are the keys as they were before it. */
struct lcd_keys lcd_background_keys(struct lcd_background *background);

/* Waits until every frame has been tried, and keeps the thread off the controller. */
void lcd_background_hold(struct lcd_background *background);
void lcd_background_release(struct lcd_background *background);

#endif
