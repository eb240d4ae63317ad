/* Gives an I2C address to one program at a time. The kernel lets any number of programs share an address, so
 * users of this library lock it, with locks on the adapter's device file. The locks belong to the open file
 * and not to the process. So they also keep out a second display in the same program, and they end when the
 * file is closed. */
#ifndef LCD_I2C_LOCK_H
#define LCD_I2C_LOCK_H

#include <stdbool.h>

#define LCD_I2C_NAME_SIZE 32

/* On false, errno is EBUSY if the address is taken. */
bool lcd_i2c_lock(int descriptor, int address, const char *holder);

/* Releases the locks. Closing the descriptor would not release them while a forked child has a copy of it. */
void lcd_i2c_unlock(int descriptor);

/* Gives the name that the lock's holder passed to lcd_i2c_lock, or an empty string. */
void lcd_i2c_holder(int descriptor, int address, char holder[LCD_I2C_NAME_SIZE]);

#endif
