/* To lock an I2C address, a program locks one byte of the device file: for address 0x27, the byte at offset
 * 0x27.
 *
 * The kernel does not say who holds such a lock, so the holder encodes its name in more locks, one for each
 * character. Each position in the name has its own range of 256 bytes, further on in the file. The holder
 * locks the first n bytes of that range, where n is the character's code: 65 bytes for "A". */
#include "bus/i2c_lock.h"

#include <errno.h>
#include <fcntl.h>

#define SLOT 256

static struct flock range(int start, int length) {
    return (struct flock){.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = start, .l_len = length};
}

static int slot(int address, int character) {
    return (1 + address * LCD_I2C_NAME_SIZE + character) * SLOT;
}

bool lcd_i2c_lock(int descriptor, int address, const char *holder) {
    struct flock lock = range(address, 1);
    if (fcntl(descriptor, F_OFD_SETLK, &lock) < 0) {
        if (errno == EAGAIN || errno == EACCES)
            errno = EBUSY;
        return false;
    }
    for (int i = 0; i < LCD_I2C_NAME_SIZE - 1 && holder[i]; i++) {
        lock = range(slot(address, i), (unsigned char)holder[i]);
        if (fcntl(descriptor, F_OFD_SETLK, &lock) < 0)
            break; /* the name is only for messages: the address is locked anyway */
    }
    return true;
}

void lcd_i2c_unlock(int descriptor) {
    fcntl(descriptor, F_OFD_SETLK, &(struct flock){.l_type = F_UNLCK, .l_whence = SEEK_SET});
}

void lcd_i2c_holder(int descriptor, int address, char holder[LCD_I2C_NAME_SIZE]) {
    int length = 0;
    for (; length < LCD_I2C_NAME_SIZE - 1; length++) {
        struct flock lock = range(slot(address, length), 1);
        if (fcntl(descriptor, F_OFD_GETLK, &lock) < 0 || lock.l_type == F_UNLCK)
            break;
        holder[length] = (char)lock.l_len;
    }
    holder[length] = '\0';
}
