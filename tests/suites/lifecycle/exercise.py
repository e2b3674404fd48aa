# SPDX-License-Identifier: GPL-2.0-only
"""What the life-cycle tests do to a panel, and ask of it."""

import contextlib
import re

from PIL import Image

from harness.checks import show_noise
from harness.panel import Panel

STEPS = [(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]


def small_oled(bus, props=None, **options):
    """The glass that costs a slow kernel least."""
    geometry = {"solomon,width": 64, "solomon,height": 48, "solomon,col-offset": 32}
    return Panel("tinypanel,generic-ssd1306", bus, "ssd1306-64x48", geometry | (props or {}),
                 **options)


def moved(picture, step):
    result = Image.new(picture.mode, picture.size)
    result.paste(picture, step)
    return result


def still_draws(display, seed=0):
    with display.kms() as kms:
        show_noise(display, kms, seed)


def load_program(vm):
    if "load" not in vm.list("/tmp"):
        vm.write("/tmp/load", vm.kernel.build_program("load").read_bytes())
    return "/tmp/load"


class Drawer:
    """A process in the guest that flips, and stores to /dev/fbN, until its panel has gone."""

    def __init__(self, display):
        self.vm, self.files = display.vm, f"/tmp/drawer-{display.device}"
        self.vm.run(f"({load_program(self.vm)} draw {display.sysfs} >{self.files}.frames "
                    f"2>{self.files}.end & echo $! >{self.files}.pid; wait $!; "
                    f"echo status $? >>{self.files}.end) 2>/dev/null &")
        self.vm.sleep(0.3)
        self.assert_drawing()

    def frames(self):
        return len(self.vm.read(f"{self.files}.frames"))

    def end(self):
        return self.vm.read(f"{self.files}.end").decode()

    def assert_drawing(self):
        before = self.frames()
        self.vm.sleep(0.2)
        assert self.frames() > before, f"the client has stopped: {self.end()}"

    def stop(self):
        self.vm.run(f"kill $(cat {self.files}.pid)", check=False)
        self.vm.sleep(0.2)


@contextlib.contextmanager
def drawing(display):
    drawer = Drawer(display)
    try:
        yield drawer
        drawer.assert_drawing()
    finally:
        if display.vm.running:
            drawer.stop()


def suspend(vm, count=1):
    """Suspend to idle until the clock's alarm. With no clock, stop just short of idling."""
    if "rtc" in vm.list("/sys/class"):
        prepare = "echo +3 >/sys/class/rtc/rtc0/wakealarm"
    else:
        vm.write("/sys/module/suspend/parameters/pm_test_delay", 0)
        prepare = "echo platform >/sys/power/pm_test"

    before = int(vm.read("/sys/power/suspend_stats/success"))
    # The pauses end both within power-up and after it.
    vm.run(f"set -e; for i in $(seq {count}); do {prepare}; echo freeze >/sys/power/state; "
           "usleep $((i % 5 * 50000)); done")
    assert int(vm.read("/sys/power/suspend_stats/success")) == before + count


def supply_users(display):
    """How often the board's regulators are enabled, and how often held."""
    summary = display.vm.read("/sys/kernel/debug/regulator/regulator_summary").decode()
    rows = re.findall(rf"{display.board.name}-v\w+ +(\d+) +(\d+)", summary)
    assert rows, summary
    return tuple(sum(map(int, column)) for column in zip(*rows))


def assert_released(display):
    assert not display.bound and supply_users(display) == (0, 0)
    assert "levels" not in display.vm.list(display.sysfs)
    display.assert_off()
