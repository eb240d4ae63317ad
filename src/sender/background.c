#include "sender/background.h"

#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>

#define RETRY_EVERY (250 * LCD_MS)
#define LONGEST_NAP (3600 * LCD_SECOND)

static void note_outcome(struct lcd_background *background) {
    background->outcome = background->sender.controller->bus->error;
}

static void read_keys(struct lcd_background *background) {
    struct lcd_keys *keys = &background->keys;
    struct lcd_bus *bus = background->sender.controller->bus;
    keys->error.code = 0;
    bus->ops->keys(bus, &keys->down, &keys->error);
}

/* The next functions run on the thread. It holds the lock, except while it sends a frame or sleeps. */

/* Returns the time until the next refresh or, if the last update failed, until the next retry. The time since
 * the last refresh or retry is measured on both the bus's clock and the real clock, and the longer result is
 * used. The bus's clock alone would not do, because a virtual module's clock stands still while nothing is
 * sent. */
static lcd_ns time_to_next_refresh(struct lcd_background *background) {
    const struct lcd_sender *sender = &background->sender;
    if (background->refreshed_at != sender->controller->refreshed_at) {
        background->refreshed_at = sender->controller->refreshed_at;
        background->really_refreshed_at = lcd_clock_now();
    }
    lcd_ns pause = background->outcome.code ? RETRY_EVERY : sender->refresh_every;
    lcd_ns passed = lcd_later(lcd_since_refresh(sender), lcd_clock_now() - background->really_refreshed_at);
    return pause && pause - passed < LONGEST_NAP ? pause - passed : LONGEST_NAP;
}

/* Changes the thread's scheduling policy. Between updates the policy is SCHED_BATCH, so that on a single
 * core, waking the thread does not preempt the script. During an update the policy is SCHED_OTHER, because
 * with SCHED_BATCH the thread would have to wait for a busy script's whole time slice after each short sleep.
 *
 * If the current policy differs from the one that this function last set, the user must have changed the
 * policy, and this function does nothing. The current policy is read with a system call, since glibc's
 * pthread_getschedparam returns a cached answer. */
static void set_policy(struct lcd_background *background, int policy) {
    if (syscall(SYS_sched_getscheduler, 0) == background->policy &&
        pthread_setschedparam(pthread_self(), policy, &(struct sched_param){0}) == 0)
        background->policy = policy;
}

static void send_next(struct lcd_background *background, bool refresh) {
    struct lcd_frame frame = {0};
    if (refresh)
        lcd_controller_doubt(background->sender.controller, LCD_DUE);
    lcd_frame_take(&frame, &background->next);
    if (background->keys_wanted) /* the script asked for the keys while the last update was being sent */
        read_keys(background);
    background->has_next = background->keys_wanted = false;
    background->sending = true;
    pthread_mutex_unlock(&background->lock);
    set_policy(background, SCHED_OTHER);
    lcd_frame_send(&frame, &background->sender);
    set_policy(background, SCHED_BATCH);
    pthread_mutex_lock(&background->lock);
    background->sending = false;
    if (refresh)
        background->really_refreshed_at = lcd_clock_now();
    note_outcome(background);
}

/* Lets the script have the controller, and waits until the script releases it. */
static void lend_controller(struct lcd_background *background) {
    background->turn = LCD_HELD;
    pthread_cond_broadcast(&background->changed);
    while (background->turn == LCD_HELD)
        pthread_cond_wait(&background->changed, &background->lock);
}

static void *run(void *argument) {
    struct lcd_background *background = argument;
    pthread_setname_np(pthread_self(), "lualcd");
    set_policy(background, SCHED_BATCH);
    lcd_clock_prefer_sleep();
    pthread_mutex_lock(&background->lock);
    for (bool last = false; !last;) {
        /* A script that is waiting for the controller cannot submit more frames. So the thread needs to send
         * at most one more frame before it lends the controller. */
        bool awaited = background->turn == LCD_ASKED_FOR;
        last = background->stopping;
        lcd_ns spare = time_to_next_refresh(background);
        /* While updates are failing, a new frame is not sent at once, but at the next retry. */
        bool failing = background->outcome.code != 0;
        if (last ? background->has_next || failing
                 : spare <= 0 || (background->has_next && (awaited || !failing))) {
            send_next(background, spare <= 0);
        } else if (!awaited && !last) {
            struct timespec until = lcd_clock_timespec(lcd_clock_now() + spare);
            pthread_cond_timedwait(&background->changed, &background->lock, &until);
        }
        if (awaited)
            lend_controller(background);
    }
    pthread_mutex_unlock(&background->lock);
    return NULL;
}

/* The remaining functions run on the script's thread. */

static void unlock_and_tell(struct lcd_background *background) {
    pthread_mutex_unlock(&background->lock);
    pthread_cond_broadcast(&background->changed);
}

static void forget_thread(struct lcd_background *background) {
    pthread_cond_destroy(&background->changed);
    pthread_mutex_destroy(&background->lock);
}

int lcd_background_start(struct lcd_background *background, struct lcd_sender sender) {
    *background = (struct lcd_background){.sender = sender, .refreshed_at = -1, .policy = SCHED_OTHER};
    note_outcome(background); /* with hotplug, the bus may be failing from the start */
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&background->changed, &monotonic);
    pthread_condattr_destroy(&monotonic);
    pthread_mutex_init(&background->lock, NULL);
    /* A new thread inherits its creator's signal mask. So all signals are blocked during pthread_create, and
     * the new thread never receives a signal. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int code = pthread_create(&background->thread, NULL, run, background);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (code)
        forget_thread(background);
    background->process = code ? 0 : getpid();
    return code;
}

bool lcd_background_runs(const struct lcd_background *background) {
    return background->process == getpid();
}

void lcd_background_stop(struct lcd_background *background) {
    if (lcd_background_runs(background)) {
        pthread_mutex_lock(&background->lock);
        background->stopping = true;
        unlock_and_tell(background);
        pthread_join(background->thread, NULL);
        forget_thread(background);
    }
    background->process = 0;
}

void lcd_background_submit(struct lcd_background *background, struct lcd_frame *frame) {
    pthread_mutex_lock(&background->lock);
    lcd_frame_take(&background->next, frame);
    background->has_next = true;
    unlock_and_tell(background);
}

struct lcd_error lcd_background_outcome(struct lcd_background *background) {
    pthread_mutex_lock(&background->lock);
    struct lcd_error outcome = background->outcome;
    pthread_mutex_unlock(&background->lock);
    return outcome;
}

struct lcd_keys lcd_background_keys(struct lcd_background *background) {
    pthread_mutex_lock(&background->lock);
    background->keys_wanted = background->sending;
    if (!background->sending)
        read_keys(background);
    struct lcd_keys keys = background->keys;
    pthread_mutex_unlock(&background->lock);
    return keys;
}

void lcd_background_hold(struct lcd_background *background) {
    pthread_mutex_lock(&background->lock);
    background->turn = LCD_ASKED_FOR;
    pthread_cond_broadcast(&background->changed);
    while (background->turn != LCD_HELD)
        pthread_cond_wait(&background->changed, &background->lock);
    pthread_mutex_unlock(&background->lock);
}

void lcd_background_release(struct lcd_background *background) {
    pthread_mutex_lock(&background->lock);
    note_outcome(background);
    background->turn = LCD_FREE;
    unlock_and_tell(background);
}
