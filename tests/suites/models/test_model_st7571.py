# SPDX-License-Identifier: GPL-2.0-only
"""The ST7571's rules, and what Linux, u8g2 and its datasheet send."""

import pytest

from harness.host import US
from harness.sequences import (RESET, SEQUENCES, bring_up, draw, draw_pages, prepare,
                               random_picture, rows_of)

NAME = "generic-st7571"
WHITE = b"\3" * 128 * 128

LINUX = ("AE, 38 B8, A0, C8, 44 00, 40 00, AB, 25, 81 33, 54, 48 80, 2C, 2E, 2F, 7B, 11, 00, "
         "A6, A4")
U8G2_128X96 = ("AE, 38 94, A0, C8, 44 20, 40 00, AB, 27, 81 28, 57, 48 61, 2C, 200ms, 2E, 200ms, "
               "2F, 10ms, 7B, 11, 00, A6, A4")


@pytest.mark.parametrize("reading", [0, 1])
@pytest.mark.parametrize("name, script, step, mv", [
    (NAME, LINUX, 1, 11484),
    ("st7571-128x128", LINUX + ", A1, C0", -1, 11484),
    ("st7571-128x96", U8G2_128X96, 1, 13464),
])
def test_known_drivers_in_black_and_white(connect, name, script, step, mv, reading):
    host = connect(name, reading=reading)
    host.run(f"{RESET}, {script}")
    bits = bytes(level & 1 for level in random_picture(host.glass))
    draw_pages(host, bits)
    host.run("AF")
    assert host.picture() == bytes(3 * bit for bit in bits[::step])
    assert host.report().vlcd_mv == mv


def test_datasheets_sample_code(connect):
    host = connect(NAME)
    host.run(RESET + ", AE, 38 B8, A1, C8, 44 00, 40 00, AB, 67, 25, 81 23, 54, F3 04, 93, 2F")
    report = host.report()
    assert (report.vlcd_mv, report.errors) == (10556, [])


def test_first_byte_has_the_high_bits_and_a_page_wraps(connect):
    host = connect(NAME)
    bring_up(host)
    draw(host, WHITE)
    host.run("B0, 17, 0F")
    host.data([0b0011, 0b0101, 1, 1])
    pixels = host.picture()
    assert (list(pixels[127:4 * 128:128]), pixels[0]) == ([0, 1, 2, 3], 0)


@pytest.mark.parametrize("script, level", [("10, 00", 1), ("B0", 2)])
def test_only_a_column_address_returns_to_the_first_byte(connect, script, level):
    host = connect(NAME)
    bring_up(host)
    draw(host, WHITE)
    host.data([0])
    host.run(f"B0, {script}")
    host.data([1])
    assert host.picture()[0] == level


def test_unwritten_low_bits_are_noise(connect):
    host = connect(NAME)
    host.run(f"{RESET}, {SEQUENCES[NAME].setup}")
    for page in range(16):
        host.command(0xb0 | page, 0x10, 0)
        host.data(bytes(256 - (page == 15)))
    host.run("AF")
    assert host.error_kinds() == {"noise"}


@pytest.mark.parametrize("kind, script", [(kind, script) for kind, scripts in {
    "command": ["18", "71", "E0", "E8", "EE", "38 B9", "48 0F", "48 81", "7B, A6"],
    "forbidden": ["D1", "FD", "F0", "FF"],
    "voltage": ["24, 81 30", "26", "81 19", "81 3C", "55", "AE, E2"],
    "blink": ["AF", "AB", "2F", "A8", "E1"],
    None: ["38 B8", "7B, 10, 00", "81 1A", "81 3B", "4C 0A", "E4", "A2", "AE, A9, A8, AF"],
}.items() for script in scripts])
def test_command_to_a_lit_panel(connect, kind, script):
    host = connect(NAME)
    bring_up(host)
    host.run(script)
    assert host.error_kinds() == {kind} - {None}


@pytest.mark.parametrize("script", ["C0", "44 01", "48 7F", "A7", "A5", "A9", "2E", "7B, 11, 00"])
def test_register_changes_the_picture(connect, script):
    host = connect(NAME)
    pixels = bring_up(host)
    host.run(script)
    assert host.report().pixels != pixels


@pytest.mark.parametrize("reading", [0, 1])
def test_mirror_acts_at_once_or_on_later_writes(connect, reading):
    host = connect(NAME, reading=reading)
    pixels = bring_up(host)
    host.run("A1")
    assert (host.picture() == pixels) == bool(reading)


def test_128x96_scrolls_over_all_rows_and_turns_with_no_offset(connect):
    host = connect("st7571-128x96")
    bring_up(host)
    ram = random_picture(host.glass, height=128)
    draw(host, ram)
    host.run("40 7B")
    assert host.picture() == b"".join((rows_of(host, ram) * 2)[123:123 + 96])
    host.run("40 00, A1, C0, 44 00")
    assert host.picture() == ram[:96 * 128][::-1]


def test_no_voltage_without_the_oscillator(connect):
    host = connect(NAME)
    host.run(f"{RESET}, {LINUX.replace('AB, ', '')}, AF")
    assert not host.report().lit


@pytest.mark.parametrize("pulse, ms, hz, kinds", [
    (2 * US, 120, 5_000_000, set()), (2 * US - 1, 120, 5_000_000, {"power"}),
    (2 * US, 119, 5_000_000, {"power"}), (2 * US, 120, 5_000_001, {"timing"})])
def test_reset_and_clock(connect, pulse, ms, hz, kinds):
    host = connect(NAME, "spi4", pins=["reset"])
    host.set(then=pulse, reset=0)
    host.run(f"reset=1, {ms}ms")
    host.spi([0xae], hz=hz)
    assert host.error_kinds() == kinds


@pytest.mark.parametrize("script, kinds", [
    ("AE, A9, 250ms", set()), ("AE, A9, 249ms", {"power"}), ("AE, 250ms", {"power"}),
    ("reset=0, 250ms", set()), ("reset=0, 249ms", {"power"})])
def test_supply_drains_before_vdd_goes(connect, script, kinds):
    host = connect(NAME)
    bring_up(host)
    host.run(script + ", vdd=0")
    assert host.error_kinds() == kinds


def test_reads_are_not_acknowledged(connect):
    host = connect(NAME, "i2c")
    prepare(host)
    assert host.read() is None


def test_earlier_software_may_leave_an_extension_set(connect):
    def listens(seed, script):
        host = connect(NAME, pins=[], seed=seed)
        host.run(script)
        return host.report().contrast == 0x3f

    stuck = next(seed for seed in range(20) if not listens(seed, "81 3F"))
    assert listens(stuck, "00, 81 3F")
