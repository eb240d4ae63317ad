/* The monotonic clock. */
#ifndef LCD_CLOCK_H
#define LCD_CLOCK_H

#include <stdint.h>
#include <time.h>

/* Nanoseconds, always in 64 bits: a long would overflow in two seconds on a 32-bit board. */
typedef int64_t lcd_ns;

#define LCD_US ((lcd_ns)1000)
#define LCD_MS (1000 * LCD_US)
#define LCD_SECOND (1000 * LCD_MS)

lcd_ns lcd_clock_now(void);

/* Waits until the deadline. A signal does not end the wait early. */
void lcd_clock_wait_until(lcd_ns deadline);

/* Makes the calling thread sleep instead of spinning during some of its short waits. That saves processor
 * time, but those waits end a little later. Only the library's own threads call this. */
void lcd_clock_prefer_sleep(void);

struct timespec lcd_clock_timespec(lcd_ns time);

static inline lcd_ns lcd_later(lcd_ns a, lcd_ns b) {
    return a > b ? a : b;
}

#endif
