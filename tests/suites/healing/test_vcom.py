# SPDX-License-Identifier: GPL-2.0-only
"""A memory LCD's VCOM alternates while it has power, and no picture is left without it."""

import pytest

from harness.checks import show_noise
from harness.panel import Host, Panel
from healing.flood import flood

SHARP = "tinypanel,sharp-400x240"
SWITCHED, BARE = Panel(SHARP, "spi3"), Panel(SHARP, "spi3", pins=())
UNUSED = Panel(SHARP, "spi3", pins=(), props={"tinypanel,console": 0})
ON_A_PI = Panel(SHARP, "spi3", pins=(), host=Host(lets_go=True, spi_select_lines=(30, 31)))
PANELS = [SWITCHED, BARE, UNUSED, ON_A_PI]
SECONDS = 12


def assert_alternates(display, meanwhile):
    """At least once a second, and for as long at each level."""
    before, end = display.check(), display.vm.now() + SECONDS
    while display.vm.now() < end:
        meanwhile()
    after = display.check()
    assert SECONDS <= after.vcom_changes - before.vcom_changes <= 2 * SECONDS
    assert after.vcom_high_ns - before.vcom_high_ns == \
        pytest.approx(after.vcom_low_ns - before.vcom_low_ns, abs=1e9)
    return after


@pytest.mark.parametrize("panel", [SWITCHED, BARE], ids=["switched", "bare"])
def test_under_a_still_picture(vm, display):
    with display.kms() as kms:
        picture = show_noise(display, kms)
        vm.write(f"{display.sysfs}/refresh_interval", 0)
        assert_alternates(display, lambda: vm.sleep(1))
        display.expect(picture)


@pytest.mark.parametrize("panel", [BARE], ids=str)
def test_while_frames_fill_the_bus(display):
    with flood(display) as more:
        assert_alternates(display, more)


@pytest.mark.parametrize("panel", [BARE], ids=str)
def test_while_blanked(vm, display):
    with display.kms() as kms:
        show_noise(display, kms)
        kms.dpms(False)
        vm.sleep(0.5)
        display.assert_off()
        display.board.upset("brown-out")
        assert not assert_alternates(display, lambda: vm.sleep(1)).lit


@pytest.mark.parametrize("panel", [BARE], ids=str)
def test_while_held_dark(vm, display):
    with display.kms() as kms:
        picture = show_noise(display, kms)
        vm.write(f"{display.sysfs}/dark", 1)
        vm.sleep(0.5)
        assert not assert_alternates(display, lambda: (kms.show(picture), vm.sleep(1))).lit
        vm.write(f"{display.sysfs}/dark", 0)
        display.expect(picture)


@pytest.mark.parametrize("panel", [SWITCHED], ids=str)
def test_nothing_is_sent_without_a_supply(vm, display):
    with display.kms() as kms:
        show_noise(display, kms)
        kms.dpms(False)
        display.settle(quiet=3)
        display.assert_off()


@pytest.mark.parametrize("panel", [UNUSED], ids=str)
def test_the_noise_of_power_on_goes_though_nobody_draws(vm, display):
    vm.sleep(0.5)
    assert len(set(assert_alternates(display, lambda: vm.sleep(1)).pixels)) == 1


def test_poweroff_clears_the_glass(vm):
    display = vm.plug(ON_A_PI)
    assert not {"keep_picture", "contrast"} & set(vm.list(display.sysfs))
    show_noise(display, display.kms())
    vm.shut_down("poweroff")
    assert not display.report().lit and not display.errors
