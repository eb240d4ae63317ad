"""luma.lcd's side of compare.lua: prints the median time of an update, and traces one more."""
import os
import statistics
import sys
import time
from pathlib import Path

import gpiod
from luma.core.interface.parallel import bitbang_6800
from luma.core.interface.serial import pcf8574
from luma.core.virtual import sevensegment
from luma.lcd.device import hd44780, ht1621


class Gpio:
    """As much of RPi.GPIO as luma.lcd uses."""

    LOW, HIGH, OUT = 0, 1, 0
    chip, lines = gpiod.Chip("gpiochip0"), {}

    def setwarnings(self, _):
        pass

    def setup(self, pin, _):
        self.lines[pin] = self.chip.get_line(pin)
        self.lines[pin].request("luma", gpiod.LINE_REQ_DIR_OUT)

    def output(self, pin, level):
        self.lines[pin].set_value(level)


def digits(raw):
    device = ht1621(Gpio(), CS=8, WR=11, DAT=10, gpio_LIGHT=4)
    segments = sevensegment(device)
    if raw:
        return device.data, [list(device.segment_mapper(digit * 6)) for digit in "24"]
    return lambda text: setattr(segments, "text", text), ["222222", "444444"]


def characters(raw, work):
    gpio = Gpio()
    bus = pcf8574(port=1, address=0x27) if work == "20x4-i2c" else bitbang_6800(gpio, RS=25, E=24, PINS=[23, 17, 18, 22])
    device = hd44780(bus, width=20, height=4, gpio=gpio, gpio_LIGHT=4)
    one_cell = work == "20x4-cell"

    def send(rows):
        for address, row in zip((0x00, 0x40, 0x14, 0x54), rows):
            device.command(0x80 | address)
            device.data(list(row.encode()))

    if raw and one_cell:
        return send, [["A"], ["z"]]
    screens = [["A" * 20] * 4, ["z" + "A" * 19] + ["A" * 20] * 3 if one_cell else ["z" * 20] * 4]
    return send if raw else lambda rows: setattr(device, "text", "\n".join(rows)), screens


def main(mode, work):
    show, screens = digits(mode == "raw") if work == "6-digits" else characters(mode == "raw", work)
    show(screens[0])
    times = []
    for turn in range(1, 16):
        start = time.monotonic()
        show(screens[turn % 2])
        times.append(time.monotonic() - start)

    tracing = os.open("/sys/kernel/tracing/tracing_on", os.O_WRONLY)
    Path("/proc/board").write_text("clear")
    os.write(tracing, b"1")
    show(screens[0])
    os.write(tracing, b"0")
    print(statistics.median(times), flush=True)
    os._exit(0)  # luma.lcd would blank the module at exit, which is no part of the update


main(*sys.argv[1:])
