#include "canvas/number.h"

#include <math.h>

#define LIMB_BASE INT64_C(0x100000000)

static const struct lcd_big zero = {1, {0}}, one = {1, {1}};

static int64_t clamp(int64_t value, int64_t min, int64_t max) {
    return value < min ? min : value > max ? max : value;
}

struct lcd_number lcd_number_floor(double value, enum lcd_infinity infinity) {
    if (isinf(value))
        return (struct lcd_number){value < 0 ? -1 : 1, (int)infinity};
    int exponent = fabs(value) < 0x1p63 ? 0 : ilogb(value) - 62;
    return (struct lcd_number){(int64_t)floor(ldexp(value, -exponent)), exponent};
}

int lcd_number_clamp(struct lcd_number number, int min, int max) {
    if (number.exponent > 0)
        return number.mantissa < 0 ? min : max;
    return (int)clamp(number.mantissa, min, max);
}

/* Given a number's top limb, returns the value of any higher limb: all ones if the number is negative, and
 * otherwise zero. */
static uint32_t sign_extension(uint32_t limb) {
    return limb >> 31 ? UINT32_MAX : 0;
}

static uint32_t limb_at(const struct lcd_big *big, int index) {
    return index < big->length ? big->limbs[index] : sign_extension(big->limbs[big->length - 1]);
}

/* Sets the number's length to `length`, less any top limbs that only repeat its sign. */
static void trim(struct lcd_big *big, int length) {
    while (length > 1 && big->limbs[length - 1] == sign_extension(big->limbs[length - 2]))
        length--;
    big->length = length;
}

void lcd_big_set(struct lcd_big *big, struct lcd_number number) {
    int length = 0;
    while (length < number.exponent / 32)
        big->limbs[length++] = 0;
    big->limbs[length++] = (uint32_t)number.mantissa;
    big->limbs[length++] = (uint32_t)((uint64_t)number.mantissa >> 32);
    trim(big, length);
    for (int bit = 0; bit < number.exponent % 32; bit++)
        lcd_big_add(big, big, 1, big);
}

void lcd_big_add(struct lcd_big *result, const struct lcd_big *a, int factor, const struct lcd_big *b) {
    int length = (a->length > b->length ? a->length : b->length) + 1;
    /* Read the operands' sign extensions before the loop, which overwrites an operand if `result` is the same
     * object. */
    uint32_t beyond_a = limb_at(a, length), beyond_b = limb_at(b, length);
    int64_t carry = 0;
    for (int i = 0; i < length; i++) {
        carry += i < a->length ? a->limbs[i] : beyond_a;
        carry += (int64_t)factor * (i < b->length ? b->limbs[i] : beyond_b);
        result->limbs[i] = (uint32_t)carry;
        carry = (carry - result->limbs[i]) / LIMB_BASE;
    }
    trim(result, length);
}

void lcd_big_offset(struct lcd_big *result, int factor, const struct lcd_big *a, int offset) {
    lcd_big_add(result, &zero, factor, a);
    lcd_big_add(result, result, offset, &one);
}

void lcd_big_multiply(struct lcd_big *result, const struct lcd_big *a, const struct lcd_big *b) {
    int length = a->length + b->length;
    for (int i = 0; i < length; i++)
        result->limbs[i] = 0;
    for (int i = 0; i < length; i++) {
        uint64_t factor = limb_at(a, i), carry = 0;
        for (int j = 0; factor && i + j < length; j++, carry >>= 32) {
            carry += factor * limb_at(b, j) + result->limbs[i + j];
            result->limbs[i + j] = (uint32_t)carry;
        }
    }
    trim(result, length);
}

void lcd_big_halve(struct lcd_big *big) {
    for (int i = 0; i < big->length; i++)
        big->limbs[i] = big->limbs[i] >> 1 | limb_at(big, i + 1) << 31;
    trim(big, big->length);
}

int lcd_big_sign(const struct lcd_big *big) {
    uint32_t highest = big->limbs[big->length - 1];
    return sign_extension(highest) ? -1 : highest || big->length > 1;
}

int lcd_big_compare(const struct lcd_big *a, const struct lcd_big *b) {
    struct lcd_big difference;
    lcd_big_add(&difference, a, -1, b);
    return lcd_big_sign(&difference);
}

int64_t lcd_big_clamp(const struct lcd_big *big, int64_t min, int64_t max) {
    if (big->length > 2)
        return lcd_big_sign(big) < 0 ? min : max;
    return clamp((int32_t)limb_at(big, 1) * LIMB_BASE + big->limbs[0], min, max);
}
