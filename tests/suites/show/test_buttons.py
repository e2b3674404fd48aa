# SPDX-License-Identifier: GPL-2.0-only
"""From a GPIO, through the overlay that enable writes and the kernel's drivers, to a new page."""

import pytest

from boards.command import shown
from boards.loaders import Card
from boards.running import SYSTEM, install, mount
from harness.kernel import tool
from harness.machine import load_directly
from harness.panel import GME12864, Panel
from harness.peers import peer_modules
from harness.vm import VM

pytestmark = pytest.mark.full

PANEL = Panel(GME12864, "i2c", props={"label": "front", "tinypanel,shift-interval-sec": 0})
# The overlay's own panel goes on a bus that no driver takes.
NODES = """lines { compatible = "gpio-simulator";
        header: bank0 { gpio-controller; #gpio-cells = <2>; ngpios = <8>; }; };
    spare: i2c-spare { #address-cells = <1>; #size-cells = <0>; };"""
LINES = "/sys/devices/platform/lines/gpiochip*/sim_gpio"
UP, DOWN, KNOB_A, KNOB_B = range(4)
PAGES = ("one", "two", "three")


def ink(picture):
    return picture.crop(picture.getbbox()).tobytes()


def test_keys_and_a_knob_turn_the_pages(tmp_path):
    def with_overlay(machine, command_line):
        tree = machine.directory / "tree.dtb"
        tool("dtc", "-q", "-@", "-o", tree, machine.directory / "tree.dts")
        card = Card(tmp_path / "card", "extlinux", tree.read_bytes())
        card.run(f"enable oled-0.96 bus=spare label=front up_pin=header:{UP} down_pin=header:{DOWN}"
                 f" knob_a_pin=header:{KNOB_A} knob_b_pin=header:{KNOB_B}")
        card.booted().save(tree)
        return load_directly(machine, command_line)

    options = SYSTEM.vm_options()
    options["modules"] += ["evdev", "configfs", *peer_modules("knob"), "gpio_keys"]
    with VM([PANEL], files=install(SYSTEM, tmp_path / "root"), nodes=NODES, loader=with_overlay,
            **options) as vm, vm.plug(PANEL) as display:
        def move(*lines):
            for line in lines:
                file = vm.run(f"ls {LINES}{line}/pull").strip()
                vm.write(file, "pull-down" if b"up" in vm.read(file) else "pull-up")
                vm.sleep(0.1)

        def expect(page, seconds=3):
            wanted = ink(shown(["--size", 8, page]))
            display.wait_for(lambda _: ink(display.glass()) != wanted and f"no {page}", seconds)

        mount(SYSTEM, vm)
        vm.write("/tmp/a.screen",
                 "@turn 0\n" + "\n@page\n".join(f"@size 8\n{page}" for page in PAGES))
        SYSTEM.run(vm, "/usr/local/bin/tinypanel show --status /tmp/a.screen --follow "
                       ">/tmp/log 2>&1 &")
        expect("one", 60)
        # Only the overlay's pull-ups have raised the lines.
        assert vm.run(f"cat {LINES}[0-4]/value").split() == list("11110")

        for lines, page in (((DOWN, DOWN), "two"), ((DOWN, DOWN), "three"), ((UP, UP), "two"),
                            ((KNOB_A, KNOB_B) * 2, "three"), ((KNOB_B, KNOB_A) * 2, "two"),
                            ((KNOB_B, KNOB_A) * 2, "one")):
            move(*lines)
            expect(page)
        assert vm.read("/tmp/log") == b""

        def searches(after):
            """An empty directory stands in for sysfs's, and its time of access tells."""
            return "0" != SYSTEM.run(vm, f"touch -ad @0 /sys/class/input; {after}; sleep 5; "
                                         "stat -c %X /sys/class/input").strip()

        SYSTEM.run(vm, "mount -t tmpfs -o strictatime none /sys/class/input")
        assert not searches(after="true")
        assert searches(after="mkdir /dev/input/new")
