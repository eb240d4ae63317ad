#include "bus/clock.h"

#include <time.h>

/* A sleep overshoots by the kernel's 50 us of timer slack plus the wake-up, so shorter waits spin. */
#define SHORTEST_SLEEP (150 * LCD_US)

lcd_ns lcd_clock_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * LCD_SECOND + now.tv_nsec;
}

void lcd_clock_wait_until(lcd_ns deadline) {
    for (lcd_ns now = lcd_clock_now(); now < deadline; now = lcd_clock_now()) {
        if (deadline - now < SHORTEST_SLEEP)
            continue;
        struct timespec until = {.tv_sec = (time_t)(deadline / LCD_SECOND),
                                 .tv_nsec = (long)(deadline % LCD_SECOND)};
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
    }
}
