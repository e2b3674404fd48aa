# SPDX-License-Identifier: GPL-2.0-only
"""Brightness, contrast and the LED, and every control while the panel is dark."""

import pytest

from harness import pictures
from harness.checks import show_noise
from harness.controls import contrast_range, get, put
from harness.panel import BL12856A, BL12896A, GME12864, HTG9696A, PE12832, Panel

ST7565R = "tinypanel,generic-st7565r"
OLEDS = [Panel(GME12864, "i2c"), Panel(BL12856A, "spi4"), Panel(BL12896A, "spi4")]
BACKLIT = Panel(HTG9696A, "spi4", pins=("reset", "vdd", "led"))
LCDS = [BACKLIT, Panel(PE12832, "8080"), Panel(ST7565R, "spi4"),
        Panel("tinypanel,generic-ssd1848", "spi4")]
RANGES = {Panel(ST7565R, "spi4", props={"tinypanel,contrast": 30}): (22, 30),
          Panel(ST7565R, "spi4", props={"tinypanel,contrast-range": [25, 33]}): (25, 33)}
WRONG = [Panel(compatible, "spi4", props={"tinypanel,contrast-range": cells})
         for compatible, cells in ((HTG9696A, [0, 63]), ("tinypanel,generic-ssd1306", [0, 63]),
                                   (ST7565R, [30, 20]), (ST7565R, [0, 64]), (ST7565R, [20]))]
PANELS = [*OLEDS, *LCDS, *RANGES, *WRONG]


def assert_refused(display, name, *values):
    old, before = get(display, name), display.settle()
    for value in values:
        with pytest.raises(OSError, match="Invalid argument|out of range"):
            put(display, name, value)
    assert get(display, name) == old and display.settle().bytes == before.bytes


@pytest.mark.parametrize("panel", OLEDS, ids=str)
def test_brightness_reaches_the_contrast_register(vm, display):
    assert "contrast" not in vm.list(display.sysfs) and get(display, "max_brightness") == "255"
    with display.kms() as kms:
        picture = show_noise(display, kms)
        assert display.check().contrast == int(get(display, "brightness"))
        for brightness in (0, 1, 255, 100):
            put(display, "brightness", brightness)
            report = display.settle()
            assert report.contrast == brightness and report.lit
        assert_refused(display, "brightness", 256, -1, "dim")

        put(display, "bl_power", 4)
        assert not display.settle().lit
        put(display, "bl_power", 0)
        assert display.expect(picture).contrast == 100


@pytest.mark.parametrize("panel", [*LCDS, *RANGES], ids=str)
def test_contrast_stays_in_the_rated_voltage(vm, panel, display):
    assert "backlight" not in vm.list(display.sysfs)
    low, high = contrast_range(display)
    assert low < high and (low, high) == RANGES.get(panel, (low, high))
    voltages = []
    for contrast in range(low, high + 1):
        put(display, "contrast", contrast)
        report = display.settle()  # the model objects to a voltage outside the glass's rating
        assert report.contrast == contrast
        voltages.append(report.vlcd_mv)
    assert voltages == sorted(set(voltages))
    assert_refused(display, "contrast", low - 1, high + 1, high + 256, "dark")


@pytest.mark.parametrize("panel", WRONG, ids=str)
def test_a_wrong_contrast_range_is_refused_by_name(vm, panel):
    with vm.plug(panel, bind=False) as display:
        assert not display.probe()
        assert "contrast-range" in "".join(display.log())


@pytest.mark.parametrize("panel", OLEDS[:1], ids=str)
def test_bad_picture_settings_change_nothing(display):
    with display.kms() as kms:
        show_noise(display, kms)
        assert_refused(display, "dither", "floyd", "", "order", "ordered none")
        assert_refused(display, "threshold", 0, 256, 384, -1, "half")
        assert_refused(display, "invert", 2, "maybe", "")


def change_everything(display):
    """Returns the value that the contrast register is to have."""
    lcd = display.panel in LCDS
    contrast = contrast_range(display)[0] + 1 if lcd else 77
    put(display, "contrast" if lcd else "brightness", contrast)
    for name, value in (("threshold", 30), ("invert", 1), ("dither", "ordered")):
        put(display, name, value)
    return contrast


@pytest.mark.parametrize("panel", [OLEDS[2], BACKLIT], ids=str)
def test_settings_survive_blanking_and_suspend(vm, panel, display):
    def suspend():
        vm.write("/sys/module/suspend/parameters/pm_test_delay", 0)
        vm.write("/sys/power/pm_test", "devices")
        vm.write("/sys/power/state", "freeze")

    def blank():
        kms.dpms(False)
        dark = display.settle()
        assert not dark.lit and not (panel is BACKLIT and dark.led)
        kms.dpms(True)

    with display.kms() as kms:
        show_noise(display, kms)
        contrast = change_everything(display)
        before = display.settle()
        for interruption in (blank, suspend):
            interruption()
            after = display.settle()
            assert after.dark_count > before.dark_count and after.lit
            assert (after.contrast, after.pixels) == (contrast, before.pixels)
            assert after.led or panel is not BACKLIT
            before = after


@pytest.mark.parametrize("panel", [OLEDS[2], BACKLIT], ids=str)
def test_setting_while_dark_does_not_wake_the_panel(display):
    with display.kms() as kms:
        picture = pictures.quantise(pictures.noise(kms.size), 2)
        kms.show(picture)
        kms.dpms(False)
        display.settle()
        wires = len(display.board.trace)
        contrast = change_everything(display)
        display.settle()
        display.assert_off()
        assert len(display.board.trace) == wires
        kms.dpms(True)
        assert display.expect(pictures.inverted(picture, (0, 0, *kms.size))).contrast == contrast


@pytest.mark.parametrize("panel", [OLEDS[0], BACKLIT], ids=str)
def test_the_controls_work_as_soon_as_the_framebuffer_is_there(vm, panel):
    """udev and the status service do not wait for probe to end."""
    with vm.plug(panel, bind=False) as display:
        vm.run(f"""cd {display.sysfs}; rm -f /tmp/seen /tmp/done
            (until [ -e graphics/fb*/dev ]; do :; done
             echo * >/tmp/seen; echo 0 >console; : >/tmp/done) >/dev/null 2>&1 &""")
        display.bind()
        vm.run("until [ -e /tmp/done ]; do sleep 0.01; done")
        assert set(vm.read("/tmp/seen").decode().split()) >= set(vm.list(display.sysfs))
        assert get(display, "console") == get(display, "shows_console") == "0"
