/* Lets only one program at a time use an I2C address. The kernel allows any number of programs to share an
 * address, so this library takes locks on the adapter's device file. The locks belong to the open file and
 * not to the process. So they also stop a second display in the same program from using the address. They are
 * released when the file is closed. */
#ifndef LCD_I2C_LOCK_H
#define LCD_I2C_LOCK_H

#include <stdbool.h>

#define LCD_I2C_NAME_SIZE 32

/* Locks the address in the name of `holder`. On failure it returns false, and errno is EBUSY if the address
 * is locked already. */
bool lcd_i2c_lock(int descriptor, int address, const char *holder);

/* Releases the locks. Closing the descriptor would not release them while a forked child has a copy of it. */
void lcd_i2c_unlock(int descriptor);

/* Fills `holder` with the name under which the address is locked, or with an empty string if there is
 * none. */
void lcd_i2c_holder(int descriptor, int address, char holder[LCD_I2C_NAME_SIZE]);

#endif
