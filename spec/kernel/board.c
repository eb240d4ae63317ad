// SPDX-License-Identifier: MIT
/* The guest's board, as a kernel module: three GPIO chips with switches between their lines, and three I2C
 * adapters. Everything above these drivers, from libgpiod to the interrupt threads, is the real thing.
 *
 * Lines are numbered across the board: gpiochip0 has 0 to 31, gpiochip1 40 to 55, and gpiochip2, which has no
 * interrupts, 56 to 62. The parameter `writes` counts the writes to each chip's lines, whether they change or
 * not.
 *
 * Reading /proc/board gives the log: "pins NS OUTPUTS LEVELS" for each change of one line, and
 * "i2c NS ADDRESS BYTES" for each write. Writing to it gives a command:
 *   close A B, open A B          the switch between two lines, where 32 is ground and 33 the supply
 *   nobias                       the chips ignore requests for a bias, so that every input stays pulled down
 *   float                        every line becomes an input, as some drivers make it when it is released
 *   plug ADDRESS, unplug ADDRESS a device on every adapter
 *   attach, detach               an input device, which has every key, the kernel's repeats and a knob
 *   key CODE DOWN, turn CW CCW   its events
 *   kill N                       SIGKILL for the process that makes the Nth log entry from now
 *   clear                        empties the log
 *   reset                        also opens every switch, unplugs every device and lets every line float
 */
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/module.h>
#include <linux/proc_fs.h>
#include <linux/sched/signal.h>
#include <linux/vmalloc.h>

#define LINES 63
#define CHIPS 3
#define GROUND 32
#define SUPPLY 33
#define LOG_SIZE (16 << 20)

static struct gpio_chip chips[CHIPS];
static const unsigned first_line[CHIPS] = {0, 40, 56};
static unsigned long outputs, driven, pulled_up, levels, unmasked, switches[LINES];
static bool ignoring_bias;
static unsigned writes[CHIPS];
module_param_array(writes, uint, NULL, 0444);
static char *log;
static size_t logged, entries_until_kill;

/* The guest has one processor and does not preempt the kernel, so nothing here needs a lock. */
#define record(...) (logged += scnprintf(log + logged, LOG_SIZE - logged, __VA_ARGS__))

static void end_entry(void) {
    record("\n");
    if (entries_until_kill && --entries_until_kill == 0)
        send_sig(SIGKILL, current, 0);
}

static unsigned on_board(struct gpio_chip *gc, unsigned offset) {
    return first_line[gc - chips] + offset;
}

/* Where a switch joins a pull-up to a pull-down the level is undefined, and here it is low. */
static bool level_of(unsigned line) {
    unsigned long joined = (BIT(line) | switches[line]) & ~(BIT(GROUND) | BIT(SUPPLY));
    if (test_bit(line, &outputs))
        return test_bit(line, &driven);
    if (switches[line] & (BIT(GROUND) | (outputs & ~driven)))
        return false;
    return switches[line] & (BIT(SUPPLY) | (outputs & driven)) || !(joined & ~pulled_up);
}

static void settle(unsigned long lines) {
    unsigned line;
    lines &= ~(BIT(GROUND) | BIT(SUPPLY));
    for_each_set_bit(line, &lines, LINES) {
        if (level_of(line) == test_bit(line, &levels))
            continue;
        __change_bit(line, &levels);
        int chip = line >= first_line[1];
        if (test_bit(line, &unmasked))
            generic_handle_domain_irq_safe(chips[chip].irq.domain, line - first_line[chip]);
    }
}

static void drive(unsigned line, bool output, bool level) {
    if (output == test_bit(line, &outputs) && level == test_bit(line, &driven))
        return;
    __assign_bit(line, &outputs, output);
    __assign_bit(line, &driven, level);
    settle(BIT(line) | switches[line]);
    record("pins %llu %lx %lx", ktime_get_ns(), outputs, levels);
    end_entry();
}

static int line_direction(struct gpio_chip *gc, unsigned offset) {
    return test_bit(on_board(gc, offset), &outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int line_input(struct gpio_chip *gc, unsigned offset) {
    drive(on_board(gc, offset), false, false);
    return 0;
}

static int line_output(struct gpio_chip *gc, unsigned offset, int level) {
    drive(on_board(gc, offset), true, level);
    return 0;
}

static int line_get(struct gpio_chip *gc, unsigned offset) {
    return test_bit(on_board(gc, offset), &levels);
}

/* There is no call for several lines, so those of one request change one after another, as on a Pi. */
static void line_set(struct gpio_chip *gc, unsigned offset, int level) {
    unsigned line = on_board(gc, offset);
    writes[gc - chips]++;
    drive(line, test_bit(line, &outputs), level);
}

static int line_config(struct gpio_chip *gc, unsigned offset, unsigned long config) {
    enum pin_config_param bias = pinconf_to_config_param(config);
    unsigned line = on_board(gc, offset);
    if (ignoring_bias || (bias != PIN_CONFIG_BIAS_PULL_UP && bias != PIN_CONFIG_BIAS_PULL_DOWN))
        return -ENOTSUPP;
    __assign_bit(line, &pulled_up, bias == PIN_CONFIG_BIAS_PULL_UP);
    settle(BIT(line) | switches[line]);
    return 0;
}

static void edge_mask(struct irq_data *irq) {
    __clear_bit(on_board(irq_data_get_irq_chip_data(irq), irq->hwirq), &unmasked);
}

static void edge_unmask(struct irq_data *irq) {
    __set_bit(on_board(irq_data_get_irq_chip_data(irq), irq->hwirq), &unmasked);
}

static int edge_type(struct irq_data *irq, unsigned type) {
    return type == IRQ_TYPE_LEVEL_LOW || type == IRQ_TYPE_LEVEL_HIGH ? -EINVAL : 0;
}

static struct irq_chip edges = {
    .name = "board",
    .irq_mask = edge_mask,
    .irq_unmask = edge_unmask,
    .irq_set_type = edge_type,
    .flags = IRQCHIP_IMMUTABLE,
};

static const char *names[LINES];

static int add_chip(int number, const char *label, unsigned count, struct irq_chip *interrupts) {
    chips[number] = (struct gpio_chip){
        .label = label,
        .owner = THIS_MODULE,
        .base = -1,
        .ngpio = count,
        .names = names + first_line[number],
        .get_direction = line_direction,
        .direction_input = line_input,
        .direction_output = line_output,
        .get = line_get,
        .set = line_set,
        .set_config = line_config,
        .irq = {.chip = interrupts, .handler = handle_simple_irq},
    };
    return gpiochip_add_data(&chips[number], NULL);
}

#include "board_i2c.h"

static struct input_dev *remote;

static void detach_remote(void) {
    if (remote)
        input_unregister_device(remote);
    remote = NULL;
}

static bool attach_remote(void) {
    remote = input_allocate_device();
    if (!remote)
        return false;
    remote->name = "remote";
    remote->evbit[0] = BIT(EV_KEY) | BIT(EV_REP);
    bitmap_fill(remote->keybit, KEY_CNT);
    input_set_capability(remote, EV_REL, REL_DIAL);
    return input_register_device(remote) == 0;
}

static bool obey_remote(const char *verb, unsigned a, unsigned b) {
    if (!remote)
        return !strcmp(verb, "attach") && attach_remote();
    if (!strcmp(verb, "detach")) {
        detach_remote();
        return true;
    }
    if (!strcmp(verb, "key"))
        input_report_key(remote, a, b);
    else if (!strcmp(verb, "turn"))
        input_report_rel(remote, REL_DIAL, a - b);
    else
        return false;
    input_sync(remote);
    return true;
}

static ssize_t read_log(struct file *file, char __user *to, size_t size, loff_t *offset) {
    return simple_read_from_buffer(to, size, offset, log, logged);
}

static ssize_t obey(struct file *file, const char __user *from, size_t size, loff_t *offset) {
    char command[32] = "", verb[8] = "";
    unsigned a = 0, b = 0;
    if (size >= sizeof command || copy_from_user(command, from, size))
        return -EINVAL;
    sscanf(command, "%7s %u %u", verb, &a, &b);
    if ((!strcmp(verb, "close") || !strcmp(verb, "open")) && a < LINES && b < LINES) {
        __assign_bit(b, &switches[a], verb[0] == 'c');
        __assign_bit(a, &switches[b], verb[0] == 'c');
        settle(BIT(a) | BIT(b));
    } else if (obey_i2c(verb, a, b) || obey_remote(verb, a, b)) {
        return size;
    } else if (!strcmp(verb, "clear")) {
        logged = 0;
    } else if (!strcmp(verb, "nobias")) {
        ignoring_bias = true;
    } else if (!strcmp(verb, "float")) {
        outputs = driven = 0;
        settle(~0UL);
    } else if (!strcmp(verb, "kill")) {
        entries_until_kill = a;
    } else if (!strcmp(verb, "reset")) {
        logged = entries_until_kill = outputs = driven = pulled_up = levels = 0;
        ignoring_bias = false;
        memset(switches, 0, sizeof switches);
        reset_i2c();
        detach_remote();
    } else {
        return -EINVAL;
    }
    return size;
}

static const struct proc_ops control = {.proc_read = read_log, .proc_write = obey};

static int __init board_init(void) {
    for (int line = 0; line < LINES; line++)
        names[line] = kasprintf(GFP_KERNEL, line == 55 ? "J2:%d" : "GPIO%d", line);
    log = vmalloc(LOG_SIZE);
    if (!log || !proc_create("board", 0600, NULL, &control))
        return -ENOMEM;
    return add_chip(0, "pinctrl-bcm2711", 32, &edges) ?: add_chip(1, "bank:1", 16, &edges) ?: add_chip(2, "adapter", 7, NULL) ?: i2c_add_numbered_adapter(&plain) ?: i2c_add_numbered_adapter(&smbus);
}

module_init(board_init);
MODULE_LICENSE("Dual MIT/GPL");
