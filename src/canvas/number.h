/* Exact whole numbers, as large as any Lua number. A shape may have corners very far off the screen. Which
 * pixels it covers then depends on small differences between huge products, and neither doubles nor 64-bit
 * integers can compute those. */
#ifndef LCD_NUMBER_H
#define LCD_NUMBER_H

#include <stdint.h>

/* Infinity is replaced by 2 to the power of one of these exponents. An infinite size gets a larger exponent
 * than an infinite position, so that a rectangle that starts at minus infinity and has an infinite width
 * still covers the screen. */
enum lcd_infinity { LCD_INFINITE_POSITION = 1024, LCD_INFINITE_SIZE = 1026 };

/* A coordinate as Lua gave it: mantissa * 2^exponent. The exponent is 0 for any value that fits in 64
 * bits. */
struct lcd_number {
    int64_t mantissa;
    int exponent;
};

/* Rounds `value` down to a whole number. An infinite value becomes 2 to the power of `infinity`, and keeps
 * its sign. The value must not be NaN. */
struct lcd_number lcd_number_floor(double value, enum lcd_infinity infinity);
int lcd_number_clamp(struct lcd_number number, int min, int max);

/* Enough limbs for a product of four coordinates, which is the largest number that any shape needs. */
#define LCD_BIG_LIMBS (4 * (LCD_INFINITE_SIZE / 32 + 2))

/* A large integer to compute with. It is in two's complement, in 32-bit pieces called limbs, with the lowest
 * limb first. `length` is the number of limbs that its value needs. */
struct lcd_big {
    int length;
    uint32_t limbs[LCD_BIG_LIMBS];
};

void lcd_big_set(struct lcd_big *big, struct lcd_number number);

/* lcd_big_add sets result = a + factor * b, and lcd_big_offset sets result = factor * a + offset. `result`
 * may be the same object as an operand. `factor` and `offset` must lie between -2^30 and 2^30. */
void lcd_big_add(struct lcd_big *result, const struct lcd_big *a, int factor, const struct lcd_big *b);
void lcd_big_offset(struct lcd_big *result, int factor, const struct lcd_big *a, int offset);

/* Sets result = a * b. `result` must not be the same object as `a` or `b`. */
void lcd_big_multiply(struct lcd_big *result, const struct lcd_big *a, const struct lcd_big *b);

/* Divides the number by 2, rounding down. */
void lcd_big_halve(struct lcd_big *big);

/* These return the sign of `big`, and the sign of a - b, as -1, 0 or 1. */
int lcd_big_sign(const struct lcd_big *big);
int lcd_big_compare(const struct lcd_big *a, const struct lcd_big *b);

int64_t lcd_big_clamp(const struct lcd_big *big, int64_t min, int64_t max);

#endif
