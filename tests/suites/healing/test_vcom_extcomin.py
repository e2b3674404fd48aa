# SPDX-License-Identifier: GPL-2.0-only
"""With EXTMODE high, a GPIO or a PWM on EXTCOMIN keeps a memory LCD's VCOM turning."""

from dataclasses import replace

import pytest

from harness import model
from harness.board import events
from harness.checks import show_noise
from harness.panel import DEFAULT_LINES, Host, Panel
from healing.flood import flood
from lifecycle.exercise import suspend

SHARP, SMALL = "tinypanel,sharp-400x240", "tinypanel,sharp-128x128"
GPIO_HZ, PWM_HZ = 1 / 0.75, 10
INVERTED = 1
SECONDS = 9


def strapped(*pins, compatible=SHARP, **options):
    return Panel(compatible, "spi3", pins=pins, model={"extmode": "high"}, **options)


def on_pwm(*pins, ns=10 ** 9 // PWM_HZ, flags=0, **options):
    def pwms(board):
        return [f"&{board.name}_clock{DEFAULT_LINES['clock']}", 0, ns, flags]
    return strapped("clock", *pins, props={"pwms": pwms}, **options)


def each(**panels):
    """On boards of their own: Linux 6.12's pwm-gpio works only the first time that it is bound."""
    copies = [replace(panel, host=replace(panel.host)) for panel in panels.values()]
    PANELS.extend(copies)
    return pytest.mark.parametrize("panel", copies, ids=list(panels))


# The GPIO's board is a Raspberry Pi, and then an expander.
BARE = {"gpio": strapped("extcomin", host=Host(lets_go=True, spi_select_lines=(30, 31))),
        "pwm": on_pwm()}
SWITCHED = {"switched-gpio": strapped("extcomin", "vdd", "vcc", host=Host(sleeping=True)),
            "switched-pwm": on_pwm("vdd", "vcc")}
FORGOTTEN = strapped()
STRAPPED_LOW = Panel(SHARP, "spi3", pins=("extcomin",))
QUICK = on_pwm(compatible=SMALL, ns=20_000_000)
UPSIDE_DOWN = on_pwm(flags=INVERTED)
REFUSED = {
    "give extcomin-gpios or pwms; not both": on_pwm("extcomin"),
    "extcomin-gpios: the controller has no such input": Panel(
        "tinypanel,generic-st7920", "spi3", pins=(),
        props={"extcomin-gpios": lambda board: board.gpio(0)}),
    "is 49999999 ns, and must be from 50000000 to 1000000000": on_pwm(ns=49_999_999),
    "is 1000000001 ns, and must be from 50000000 to 1000000000": on_pwm(ns=1_000_000_001),
    "is 16000000 ns, and must be from 16666666 to": on_pwm(compatible=SMALL, ns=16_000_000)}
PANELS = list(REFUSED.values())
VM_OPTIONS = {"qemu_args": ("-rtc", "clock=vm")}


def assert_alternates(display, meanwhile=None, hz=None):
    """At the driver's rate or the tree's, and for as long at each level."""
    hz = hz or (PWM_HZ if "clock" in display.panel.wiring else GPIO_HZ)
    before, start = display.check(), display.vm.now()
    while display.vm.now() < start + SECONDS:
        meanwhile() if meanwhile else display.vm.sleep(1)
    after = display.check()
    rate = (after.vcom_changes - before.vcom_changes) / (display.vm.now() - start)
    assert rate == pytest.approx(hz, rel=0.15)
    assert after.vcom_high_ns - before.vcom_high_ns == \
        pytest.approx(after.vcom_low_ns - before.vcom_low_ns, abs=1e9)
    return after


def levels(display):
    """Each level that the line has had so far."""
    display.board.drain()
    wiring = display.panel.wiring
    line = wiring.get("extcomin", wiring.get("clock"))
    return [(wire.a & wire.b) >> line & 1 for wire in events(display.board.trace)
            if wire.kind == model.GPIO]


def assert_rests(display, level=0):
    display.settle(quiet=2)
    display.assert_off()
    assert levels(display)[-1] == level


@each(forgotten=FORGOTTEN)
def test_commands_alone_harm_the_glass(vm, display):
    with display.kms() as kms:
        show_noise(display, kms)
        vm.sleep(3)
    display.unbind()
    display.report()
    assert [error.text[:20] for error in display.errors] == ["VCOM has not changed"]


@each(**BARE, **SWITCHED, extmode_low=STRAPPED_LOW)
def test_under_a_still_picture(display):
    with display.kms() as kms:
        picture = show_noise(display, kms)
        assert_alternates(display)
        display.expect(picture)


@each(small=QUICK)
def test_small_glass_takes_a_faster_pwm(display):
    with display.kms() as kms:
        show_noise(display, kms)
        assert_alternates(display, hz=50)


@each(gpio=BARE["gpio"])
def test_while_frames_fill_the_bus(display):
    with flood(display) as more:
        assert_alternates(display, more)


@each(**BARE)
def test_while_blanked(vm, display):
    with display.kms() as kms:
        show_noise(display, kms)
        kms.dpms(False)
        vm.sleep(0.5)
        assert not assert_alternates(display).lit


@each(**SWITCHED)
def test_only_while_there_is_a_supply(vm, display):
    with display.kms() as kms:
        picture = show_noise(display, kms)
        # The supply goes in either half of the PWM's period.
        for step in range(4):
            vm.sleep(step / PWM_HZ / 4)
            kms.dpms(False)
            assert_rests(display)
            kms.dpms(True)
            display.expect(picture)
        assert_alternates(display)


@each(**BARE)
def test_under_the_picture_that_a_dead_bus_leaves(display):
    with display.kms() as kms:
        picture = show_noise(display, kms)
        display.board.fail()
        assert assert_alternates(display).lit and display.counters()["errors"]
        display.board.fail(0)
        display.expect(picture)


@each(**SWITCHED)
def test_a_dead_bus_cuts_the_supply_and_the_signal(vm, display):
    with display.kms() as kms:
        picture = show_noise(display, kms)
        display.board.fail()
        vm.sleep(2)
        seen = len(levels(display))
        vm.sleep(3)
        assert set(levels(display)[seen:]) == {0}
        display.board.fail(0)
        display.expect(picture)
        assert_alternates(display)


@each(**BARE, **SWITCHED)
def test_after_suspend(vm, display):
    with display.kms() as kms:
        picture = show_noise(display, kms)
        suspend(vm)
        display.expect(picture)
        assert_alternates(display)


@each(**BARE, **SWITCHED)
def test_unbind_stops_it(display):
    with display.kms() as kms:
        show_noise(display, kms)
    display.unbind()
    assert_rests(display)


@each(inverted=UPSIDE_DOWN)
def test_a_pwm_keeps_the_trees_polarity(display):
    display.unbind()
    assert_rests(display, level=1)


@pytest.mark.parametrize("text, panel", REFUSED.items(),
                         ids=["both", "no-such-pin", "fast", "slow", "fast-on-small"])
def test_refused(vm, text, panel):
    with vm.plug(panel, bind=False) as display:
        assert not display.probe() and text in display.log()[0]
        assert not display.board.transfers()


@each(**BARE)
def test_poweroff_clears_the_glass_and_stops_it(vm, panel):
    display = vm.plug(panel)
    assert "keep_picture" not in vm.list(display.sysfs)
    show_noise(display, display.kms())
    vm.shut_down("poweroff")
    assert not display.report().lit and not display.errors and levels(display)[-1] == 0
