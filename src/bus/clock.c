#include "bus/clock.h"

#include <stdbool.h>
#include <sys/prctl.h>

/* A wait shorter than this spins instead of sleeping. A sleep would end too late: the kernel adds up to 50 us
 * of timer slack, and the thread then needs time to wake up. */
#define SHORTEST_SLEEP (150 * LCD_US)
/* Replaces SHORTEST_SLEEP in a thread that has switched its timer slack off. Such a thread's sleeps are late
 * only by the time to wake up, so shorter sleeps are worthwhile. With this value the thread sleeps while an
 * HD44780 executes an instruction, but spins through the shorter waits of a KS0108. */
#define SHORTEST_EXACT_SLEEP (35 * LCD_US)

static _Thread_local bool sleeps_exactly;

void lcd_clock_prefer_sleep(void) {
    sleeps_exactly = prctl(PR_SET_TIMERSLACK, 1UL, 0UL, 0UL, 0UL) == 0;
}

struct timespec lcd_clock_timespec(lcd_ns time) {
    return (struct timespec){.tv_sec = (time_t)(time / LCD_SECOND), .tv_nsec = (long)(time % LCD_SECOND)};
}

lcd_ns lcd_clock_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * LCD_SECOND + now.tv_nsec;
}

void lcd_clock_wait_until(lcd_ns deadline) {
    lcd_ns shortest = sleeps_exactly ? SHORTEST_EXACT_SLEEP : SHORTEST_SLEEP;
    for (lcd_ns now = lcd_clock_now(); now < deadline; now = lcd_clock_now()) {
        if (deadline - now < shortest)
            continue;
        struct timespec until = lcd_clock_timespec(deadline);
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
    }
}
