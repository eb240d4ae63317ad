/* Who has an I2C address open. The kernel lets any number of programs share one, so the users of this library
 * agree among themselves, through locks on the adapter's device file. The locks belong to the open file and
 * not to the process: they also keep out a second open in the same program, and end with the descriptor. */
#ifndef LCD_I2C_LOCK_H
#define LCD_I2C_LOCK_H

#include <stdbool.h>

#define LCD_I2C_NAME_SIZE 32

/* On false, errno is EBUSY if the address is taken. */
bool lcd_i2c_lock(int descriptor, int address, const char *holder);

/* Closing the descriptor is not enough while a forked child has a copy of it. */
void lcd_i2c_unlock(int descriptor);

/* Gives the name that the holder stated, or an empty one. */
void lcd_i2c_holder(int descriptor, int address, char holder[LCD_I2C_NAME_SIZE]);

#endif
