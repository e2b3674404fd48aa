# SPDX-License-Identifier: GPL-2.0-only
"""The ST7586's rules, and what Linux and u8g2 send."""

import pytest

from harness.host import US
from harness.sequences import (RESET, ST7586_LINUX, bring_up, draw, pack_st7586, random_picture,
                               rows_of)

NAME = "generic-st7586"
WHITE = b"\3" * 178 * 128


def start_as_linux(connect, script=ST7586_LINUX, **options):
    host = connect(NAME, **options)
    host.run(f"{RESET}, {script}")
    pixels = random_picture(host.glass)
    draw(host, pixels)
    host.run("29")
    return host, pixels


@pytest.mark.parametrize("reading", [0, 1])
def test_linux_draws_exactly(connect, reading):
    host, pixels = start_as_linux(connect, reading=reading)
    assert host.picture() == pixels
    assert host.report().vlcd_mv == 12680


@pytest.mark.parametrize("step, instead, kinds", [
    ("10ms", "9ms", {"timing"}), ("20ms", "19ms", {"timing"}), ("50ms", "49ms", {"power"}),
    ("E0 00", "", {"command"}), ("B4 A0", "", {"command"}), ("3A 02", "", {"protocol", "noise"}),
    ("C0 E3 00", "", {"voltage"}), ("C3 02", "", {"voltage"}),
    ("38", "", set()), ("D0 1D", "", set()), ("11", "", set()),
])
def test_each_step_of_linux_counts(connect, step, instead, kinds):
    host, pixels = start_as_linux(connect, ST7586_LINUX.replace(f" {step},", f" {instead},"))
    report = host.report()
    assert {error.kind for error in report.errors} == kinds
    assert kinds or report.pixels != pixels


@pytest.mark.parametrize("kind, script", [(kind, script) for kind, scripts in {
    "command": ["2E", "AF", "2A 00 00 00 80", "2B 00 00 00 A0", "2B 01 00 01 01", "33 00 80 00",
                "30 00 00 00 3E", "36 08", "36 20", "37 A0", "3A 03", "B0 02", "B1 A0", "C3 06",
                "D7 1F", "2C 20", "2C 14"],
    "forbidden": ["E0 20", "E2", "E4 59", "E5 0F"],
    "voltage": ["C0 F8 00", "C0 C5 00", "C0 E3 01", "C7 15", "C7 40", "C4 02", "C3 03",
                "C0 F7 00, C1"],
    "protocol": ["37, 00", "00 00"],
    "power": ["28, 01, 119ms, 00", "28, 10, 11, 49ms, 29"],
    "noise": ["37 01"],
    "blink": ["29", "11", "D0 1D", "01", "E0 00, 10ms, E3"],
    None: ["00", "13", "38", "3A 02", "C0 F7 00", "C0 C6 00", "C7 7F", "2C D8",
           "28, 10, 11, 50ms, 29"],
}.items() for script in scripts])
def test_command_to_a_lit_panel(connect, kind, script):
    host = connect(NAME)
    bring_up(host)
    host.run(script)
    assert host.error_kinds() == {kind} - {None}


@pytest.mark.parametrize("script, undo", [
    ("21", "20"), ("22", "13"), ("23", "13"), ("12", "13"), ("39", "38"), ("B0 7E", "B0 7F"),
    ("B1 01", "B1 00"), ("10", "11")])
def test_register_changes_the_picture(connect, script, undo):
    host = connect(NAME)
    pixels = bring_up(host)
    host.run(script)
    assert host.picture() != pixels
    host.run(undo)
    assert host.picture() == pixels


def test_2c_returns_to_the_start_of_a_window_that_wraps(connect):
    host = connect(NAME)
    bring_up(host)
    draw(host, WHITE)
    host.run("2A 00 01 00 01, 2B 00 00 00 01, 2C FF, 2C FF 4B E9")
    rows = rows_of(host, host.picture())
    assert [list(row[2:7]) for row in rows[:3]] == [[3, 0, 2, 2, 3], [3, 2, 2, 0, 3], [3] * 5]


def test_start_line_wraps_in_the_scroll_area(connect):
    host = connect(NAME)
    bring_up(host)
    ram = random_picture(host.glass, height=160)
    rows = rows_of(host, ram)
    draw(host, ram)
    host.run("37 64")
    assert host.picture() == b"".join(rows[100:] + rows[:68])
    host.run("33 08 10 88, 37 0B")
    assert host.picture() == b"".join(rows[:8] + rows[11:24] + rows[8:11] + rows[24:128])


@pytest.mark.parametrize("reading", [0, 1])
def test_u8g2_mirrors_128_rows_with_a_start_line(connect, reading):
    host = connect(NAME, reading=reading)
    pixels = bring_up(host)
    host.run("28, 36 80, 37 20")
    draw(host, pixels)
    host.run("29")
    assert host.picture() == b"".join(rows_of(host, pixels)[::-1])


@pytest.mark.parametrize("reading, mode, right", [
    (0, "48", True), (1, "48", True), (0, "40", True), (1, "40", False)])
def test_column_mirror_spans_all_of_ram(connect, reading, mode, right):
    host = connect(NAME, reading=reading)
    pixels = bring_up(host)
    host.run(f"28, 36 {mode}, 2A 00 44 00 7F, 2C")
    host.data(pack_st7586(b"".join(b"\3\3" + row[::-1] for row in rows_of(host, pixels))))
    host.run("29")
    assert (host.picture() == pixels) == right


@pytest.mark.parametrize("reading", [0, 1])
def test_mirror_acts_at_once_or_on_later_writes(connect, reading):
    host = connect(NAME, reading=reading)
    pixels = bring_up(host)
    host.run("36 80")
    assert (host.report().pixels == pixels) == bool(reading)


@pytest.mark.parametrize("pulse, ms, hz, kinds", [
    (10 * US, 120, 5_000_000, set()), (10 * US - 1, 120, 5_000_000, {"power"}),
    (10 * US, 119, 5_000_000, {"power"}), (10 * US, 120, 5_000_001, {"timing"})])
def test_reset_and_clock(connect, pulse, ms, hz, kinds):
    host = connect(NAME, pins=["reset"])
    host.set(then=pulse, reset=0)
    host.run(f"reset=1, {ms}ms")
    host.spi([0x28], hz=hz)
    assert host.error_kinds() == kinds


@pytest.mark.parametrize("script, kinds", [
    ("28, 10, 120ms", set()), ("28, 10, 119ms", {"power"}), ("28, 200ms", {"power"}),
    ("reset=0, 200ms", set()), ("reset=0, 199ms", {"power"})])
def test_supply_drains_before_vdd_goes(connect, script, kinds):
    host = connect(NAME)
    bring_up(host)
    host.run(script + ", vdd=0")
    assert host.error_kinds() == kinds
