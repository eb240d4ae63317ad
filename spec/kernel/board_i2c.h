/* The I2C half of board.c, which includes it: the adapters, and the devices on them. Its commands:
 *   plug ADDRESS, unplug ADDRESS a device that reads as the last byte written to it, like a PCF8574
 *   native ADDRESS               plugs in one that never answers again once it has been read
 *   plate ADDRESS                plugs in an MCP23017, as far as a driver can tell by reading
 *   keys ADDRESS BITS            the pins of its port A that are held low
 *   insert NUMBER, pull          a third adapter, which comes and goes as one on USB does
 */
enum kind { ABSENT, ECHOING, NATIVE, PLATE };

static struct device_state {
    enum kind kind;
    u8 latch, pointer, keys, registers[32];
    bool banked;
} devices[128];

/* Only the banked map is kept. */
static void write_plate(struct device_state *plate, u8 value) {
    if (plate->pointer == (plate->banked ? 0x05 : 0x0A)) {
        plate->banked = value & 0x80;
        plate->registers[0x05] = value;
    } else if (plate->banked) {
        plate->registers[plate->pointer + (plate->pointer % 16 == 0x09)] = value;
    }
}

static u8 read_device(struct device_state *device) {
    const u8 *registers = device->registers;
    if (device->kind != PLATE)
        return device->latch;
    if (device->pointer == 0x09 && device->banked)
        return (registers[0x0A] & ~registers[0x00]) | (registers[0x00] & registers[0x06] & ~device->keys);
    return device->banked ? registers[device->pointer + (device->pointer == 0x19)] : 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count) {
    for (struct i2c_msg *message = messages; message < messages + count; message++) {
        struct device_state *device = &devices[message->addr & 0x7F];
        if (device->kind == NATIVE && message->flags & I2C_M_RD)
            device->kind = ABSENT;
        if (device->kind == ABSENT)
            return -ENXIO;
        if (message->flags & I2C_M_RD) {
            memset(message->buf, read_device(device), message->len);
            continue;
        }
        record("i2c %llu %x ", ktime_get_ns(), message->addr);
        for (int i = 0; i < message->len; i++) {
            record("%02x", message->buf[i]);
            device->latch = message->buf[i];
            if (i == 0)
                device->pointer = message->buf[0] % sizeof device->registers;
            else if (device->kind == PLATE)
                write_plate(device, message->buf[i]);
        }
        end_entry();
    }
    return count;
}

static u32 plain_functions(struct i2c_adapter *adapter) {
    return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm plain_algorithm = {.master_xfer = transfer,
                                                     .functionality = plain_functions};
static struct i2c_adapter plain = {.owner = THIS_MODULE, .nr = 1, .name = "plain", .algo = &plain_algorithm};

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags, char direction,
                          u8 command, int size, union i2c_smbus_data *data) {
    if (size > I2C_SMBUS_WORD_DATA && size != I2C_SMBUS_I2C_BLOCK_DATA)
        return -EOPNOTSUPP;
    return __i2c_smbus_xfer(&plain, address, flags, direction, command, size, data);
}

static u32 smbus_functions(struct i2c_adapter *adapter) {
    return I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA |
           I2C_FUNC_SMBUS_I2C_BLOCK;
}

static const struct i2c_algorithm smbus_algorithm = {.smbus_xfer = smbus_transfer,
                                                     .functionality = smbus_functions};
static struct i2c_adapter smbus = {
    .owner = THIS_MODULE, .nr = 2, .name = "SMBus only", .algo = &smbus_algorithm};

static bool inserted, registered;

static int usb_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count) {
    return inserted ? transfer(adapter, messages, count) : -EREMOTEIO; /* the same as for a silent device */
}

static const struct i2c_algorithm usb_algorithm = {.master_xfer = usb_transfer,
                                                   .functionality = plain_functions};
static struct i2c_adapter usb;

/* This waits until every descriptor of the adapter is closed, as the USB hub's thread would. */
static void remove_usb(struct work_struct *work) {
    i2c_del_adapter(&usb);
    registered = false;
}

static DECLARE_WORK(removal, remove_usb);

static bool pull_usb(void) {
    if (inserted)
        schedule_work(&removal);
    inserted = false;
    return true;
}

/* Fails while the last removal is still waiting. */
static bool insert_usb(unsigned number) {
    if (registered)
        return false;
    usb = (struct i2c_adapter){.owner = THIS_MODULE, .nr = number, .name = "USB", .algo = &usb_algorithm};
    inserted = registered = i2c_add_numbered_adapter(&usb) == 0;
    return registered;
}

/* Returns whether the command was one of this half's. */
static bool obey_i2c(const char *verb, unsigned a, unsigned b) {
    static const char *const verbs[] = {
        [ABSENT] = "unplug", [ECHOING] = "plug", [NATIVE] = "native", [PLATE] = "plate"};
    int kind = match_string(verbs, ARRAY_SIZE(verbs), verb);
    if (!strcmp(verb, "insert"))
        return insert_usb(a);
    if (!strcmp(verb, "pull"))
        return pull_usb();
    if (a >= ARRAY_SIZE(devices) || (kind < 0 && strcmp(verb, "keys")))
        return false;
    if (kind < 0)
        devices[a].keys = b;
    else
        devices[a] =
            (struct device_state){.kind = kind, .latch = 0xFF, .registers = {[0x00] = 0xFF, [0x10] = 0xFF}};
    return true;
}

static void reset_i2c(void) {
    memset(devices, 0, sizeof devices);
    pull_usb();
}
