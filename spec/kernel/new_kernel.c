/* Preloaded, this makes the old GPIO interface fail as on a kernel built without CONFIG_GPIO_CDEV_V1. */
#include <errno.h>
#include <linux/gpio.h>
#include <sys/syscall.h>
#include <unistd.h>

int ioctl(int descriptor, unsigned long request, void *argument);

int ioctl(int descriptor, unsigned long request, void *argument) {
    if (request != GPIO_GET_LINEINFO_IOCTL && request != GPIO_GET_LINEHANDLE_IOCTL &&
        request != GPIO_GET_LINEEVENT_IOCTL)
        return (int)syscall(SYS_ioctl, descriptor, request, argument);
    errno = EINVAL;
    return -1;
}
