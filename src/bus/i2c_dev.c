/* An I2C adapter that is reached through the kernel's /dev/i2c-N. It uses read() and write(), or SMBus calls
 * if the adapter supports only those.
 *
 * A transfer opens the device file if it is not open, and a failed transfer closes the file if the adapter
 * has been unplugged. So once the adapter is plugged in again, the next transfer works, and no caller has to
 * reopen anything. */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bus/i2c.h"
#include "bus/i2c_lock.h"

#define OPEN_FLAGS (O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK)

struct device {
    struct lcd_i2c i2c;
    int descriptor; /* -1 while the file is not open */
    pid_t owner;    /* the process that took the lock; a forked child must not release it */
    int claimed;    /* the address that is locked, or -1 */
    int selected;   /* the address that the descriptor talks to */
    bool plain;     /* the adapter supports read() and write(), and not only SMBus calls */
    char holder[LCD_I2C_NAME_SIZE];
    /* Symbolic links are left unresolved, since after a replug a link may point to a different /dev/i2c-N. */
    char path[];
};

static bool failed(struct device *device, const char *action, int address, struct lcd_error *error) {
    return lcd_fail(error, errno, "%s address 0x%02X on %s", action, (unsigned)address, device->path);
}

static bool select_address(struct device *device, int address) {
    if (address != device->selected && ioctl(device->descriptor, I2C_SLAVE, (unsigned long)address) < 0)
        return false;
    device->selected = address;
    return true;
}

static bool refuse(struct device *device, const char *holder, struct lcd_error *error) {
    if (errno != EBUSY)
        return failed(device, "claim", device->i2c.address, error);
    return lcd_fail(error, EBUSY, "address 0x%02X on %s is in use by %s", (unsigned)device->i2c.address,
                    device->path, holder);
}

/* Locks the module's address and selects it. If the address is taken, the error says by whom. */
static bool claim(struct device *device, struct lcd_error *error) {
    int address = device->i2c.address;
    if (lcd_i2c_lock(device->descriptor, address, device->holder))
        return select_address(device, address) || refuse(device, "a kernel driver", error);
    int cause = errno;
    char holder[LCD_I2C_NAME_SIZE];
    lcd_i2c_holder(device->descriptor, address, holder);
    errno = cause;
    return refuse(device, holder[0] ? holder : "another program", error);
}

static void detach(struct device *device) {
    if (device->descriptor >= 0 && device->owner == getpid())
        lcd_i2c_unlock(device->descriptor);
    if (device->descriptor >= 0)
        close(device->descriptor);
    device->descriptor = device->claimed = device->selected = -1;
}

/* Opens the device file, finds out which calls the adapter offers, and claims the address. */
static bool attach(struct device *device, struct lcd_error *error) {
    unsigned long functions = 0;
    detach(device);
    device->owner = getpid();
    device->descriptor = open(device->path, OPEN_FLAGS);
    if (device->descriptor < 0 || ioctl(device->descriptor, I2C_FUNCS, &functions) < 0)
        return lcd_fail(error, errno, "open the I2C bus %s", device->path);
    device->plain = functions & I2C_FUNC_I2C;
    size_t longest_call = functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK ? 1 + I2C_SMBUS_BLOCK_MAX : 2;
    if (!device->plain && longest_call < device->i2c.longest_write)
        device->i2c.longest_write = longest_call;
    return claim(device, error);
}

/* Returns whether a transfer failed because the adapter was unplugged. The errno for that differs between
 * adapters, so this also looks at the device file. The adapter counts as unplugged if the kernel has deleted
 * that file. A file that was made by hand, as in a container, is not deleted, so this also checks whether the
 * file can still be opened. */
static bool is_pulled_out(const struct device *device, int cause) {
    struct stat status;
    if (cause == ENODEV || (fstat(device->descriptor, &status) == 0 && status.st_nlink == 0))
        return true;
    int second = open(device->path, OPEN_FLAGS);
    if (second >= 0)
        close(second);
    return second < 0 && (errno == ENXIO || errno == ENODEV);
}

/* Records a failed transfer. If the adapter was unplugged, the file is closed, since the kernel cannot
 * register the adapter again while an old descriptor is open. If the adapter is there but the module does not
 * answer, the file stays open. The open file keeps the lock, so no other program can take the address
 * meanwhile. */
static bool transfer_failed(struct device *device, const char *action, int address, struct lcd_error *error) {
    int cause = errno;
    failed(device, action, address, error);
    if (is_pulled_out(device, cause))
        detach(device);
    return false;
}

/* Opens the file if necessary, and selects the address for one transfer. The lock is always on the module's
 * own address, even if this transfer goes to the module's backlight. */
static bool begin_transfer(struct device *device, int address, struct lcd_error *error) {
    if (device->claimed != device->i2c.address && !attach(device, error)) {
        detach(device);
        return false;
    }
    device->claimed = device->i2c.address;
    return select_address(device, address) || transfer_failed(device, "claim", address, error);
}

static bool smbus(struct device *device, uint8_t direction, uint8_t first, unsigned kind,
                  union i2c_smbus_data *data) {
    struct i2c_smbus_ioctl_data call = {
        .read_write = direction, .command = first, .size = kind, .data = data};
    return ioctl(device->descriptor, I2C_SMBUS, &call) >= 0;
}

/* On the wire, an SMBus command byte is simply the first byte of the write. */
static bool smbus_write(struct device *device, const uint8_t *bytes, size_t count) {
    union i2c_smbus_data data = {0};
    if (count <= 2) {
        data.byte = bytes[count - 1];
        return smbus(device, I2C_SMBUS_WRITE, bytes[0], count == 1 ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA,
                     &data);
    }
    data.block[0] = (uint8_t)(count - 1);
    memcpy(data.block + 1, bytes + 1, count - 1);
    return smbus(device, I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_I2C_BLOCK_DATA, &data);
}

static bool device_write(struct lcd_i2c *i2c, int address, const uint8_t *bytes, size_t count,
                         struct lcd_error *error) {
    struct device *device = (struct device *)i2c;
    if (!begin_transfer(device, address, error))
        return false;
    /* Set errno in advance for the two failures that do not set it: write() sends only some of the bytes, or
     * `count` is too large for an SMBus call. `count` can be too large if the bytes were queued before the
     * adapter's limit was known. */
    errno = EIO;
    if (device->plain ? write(device->descriptor, bytes, count) == (ssize_t)count
                      : count <= i2c->longest_write && smbus_write(device, bytes, count))
        return true;
    /* Some adapters refuse long writes. Lower the limit, so that the controller's retry uses shorter ones. */
    if ((errno == EOPNOTSUPP || errno == EINVAL) && count > I2C_SMBUS_BLOCK_MAX)
        i2c->longest_write = I2C_SMBUS_BLOCK_MAX;
    return transfer_failed(device, "write to", address, error);
}

static bool device_read(struct lcd_i2c *i2c, int address, uint8_t *byte, struct lcd_error *error) {
    struct device *device = (struct device *)i2c;
    union i2c_smbus_data data = {0};
    if (!begin_transfer(device, address, error))
        return false;
    errno = EIO;
    bool answered = device->plain ? read(device->descriptor, &data.byte, 1) == 1
                                  : smbus(device, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data);
    *byte = data.byte;
    return answered || transfer_failed(device, "read from", address, error);
}

static lcd_ns device_now(struct lcd_i2c *i2c) {
    (void)i2c;
    return lcd_clock_now();
}

static void device_wait_until(struct lcd_i2c *i2c, lcd_ns deadline) {
    (void)i2c;
    lcd_clock_wait_until(deadline);
}

static void device_close(struct lcd_i2c *i2c) {
    detach((struct device *)i2c);
    free(i2c);
}

struct lcd_i2c *lcd_i2c_open(const char *path, int address, const char *holder, struct lcd_error *error) {
    static const struct lcd_i2c_ops ops = {device_write, device_read, device_now, device_wait_until,
                                           device_close};
    struct device *device = calloc(1, sizeof *device + strlen(path) + 1);
    if (!device) {
        lcd_fail(error, ENOMEM, "open the I2C bus %s", path);
        return NULL;
    }
    device->i2c = (struct lcd_i2c){.ops = &ops, .address = address, .longest_write = LCD_I2C_LONGEST_WRITE};
    device->descriptor = device->claimed = -1;
    snprintf(device->holder, sizeof device->holder, "%s", holder);
    memcpy(device->path, path, strlen(path) + 1);
    return &device->i2c;
}
