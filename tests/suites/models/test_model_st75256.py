# SPDX-License-Identifier: GPL-2.0-only
"""The ST75256's rules, and what u8g2 and its datasheet send."""

import pytest

from harness.host import MS
from harness.sequences import (RESET, SEQUENCES, bring_up, draw, draw_st75256, pack_page,
                               pack_st75256, prepare, random_picture, rows_of)

NAME = "generic-st75256"
GREYS = "20 00 00 00 {0} {0} {0} 00 00 {1} 00 00 {1} {1} {1} 00 00"


@pytest.mark.parametrize("reading", [0, 1])
@pytest.mark.parametrize("name, script, page, column, step", [
    (NAME, "BC 00, 0C", 0, 0, 1), (NAME, "BC 03, 08", 5, 0, -1),
    ("st75256-256x160", "BC 00, 0C", 0, 0, 1), ("st75256-256x160", "BC 03, 08", 1, 0, -1),
    ("st75256-192x96", "BC 00, 0C", 8, 0, 1), ("st75256-192x96", "BC 03, 08", 1, 64, -1)])
def test_u8g2s_flip_modes_in_mono(connect, name, script, page, column, step, reading):
    host = connect(name, reading=reading)
    host.run(f"{RESET}, {SEQUENCES[name].setup}, F0 10, {script}")
    ink = bytes(level & 1 for level in random_picture(host.glass))
    rows = rows_of(host, ink)
    for top in range(0, len(rows), 8):
        host.run(f"75 {page + top // 8:02X} 14, 15 {column:02X} FF, 5C")
        host.data(pack_page(rows[top:top + 8]))
    host.run("AF")
    assert host.picture() == bytes(3 - 3 * bit for bit in ink[::step])


@pytest.mark.parametrize("reading", [0, 1])
def test_page_mirror_spans_41_grey_pages(connect, reading):
    host = connect(NAME, reading=reading)
    pixels = bring_up(host)
    host.run("AE, BC 03, 08")
    draw_st75256(host, pixels, page=9)
    host.run("AF")
    assert host.picture() == pixels[::-1]


def test_192x96_starts_at_page_0_with_a_duty_of_96(connect):
    host = connect("st75256-192x96")
    pixels = bring_up(host)
    host.run("AE, CA 00 5F 00")
    draw_st75256(host, pixels)
    host.run("AF")
    assert host.picture() == pixels


def test_datasheets_sample_code(connect):
    host = connect(NAME)
    host.run(f"{RESET}, 30, 6E, 31, D7 9F, E0 00, 10ms, E3, 20ms, E1, 30, 94, AE, 50ms, 20 0B, "
             f"81 36 04, 31, {GREYS.format('17', '1D')}, 32 00 01 02, 51 FB, 30, F0 11, "
             "CA 00 A1 00, BC 00, A6, 31, 40, 30, 77, 15 00 FF, 5C 00, 76, 75 00 28")
    report = host.report()
    assert (report.vlcd_mv, report.errors) == (16000, [])


@pytest.mark.parametrize("script, levels", [("0C", [3, 2, 1, 0]), ("08", [0, 1, 2, 3])])
def test_order_of_a_bytes_pixels(connect, script, levels):
    host = connect(NAME)
    bring_up(host)
    host.run(f"{script}, 5C E4")
    assert list(host.picture()[:4 * 256:256]) == levels


def test_page_direction(connect):
    host = connect(NAME)
    bring_up(host)
    pixels = random_picture(host.glass, seed=1)
    by_page = pack_st75256(rows_of(host, pixels))
    host.run("BC 04, 5C")
    host.data([byte for column in range(256) for byte in by_page[column::256]])
    assert host.picture() == pixels


def test_start_line_wraps_after_162_rows_and_spares_a_fixed_area(connect):
    host = connect(NAME)
    bring_up(host)
    ram = random_picture(host.glass, height=164)
    draw(host, ram)
    rows = rows_of(host, ram)[:162]
    host.run("AB 64")
    assert host.picture() == b"".join((rows * 2)[100:228])
    host.run("AA 08 A1 A1 02, AB 0A")
    assert host.picture() == b"".join(rows[:8] + rows[10:130])


@pytest.mark.parametrize("kind, script", [(kind, script) for kind, scripts in {
    "command": ["00", "32", "6F", "FE", "23", "75 00 4F", "75 02 01", "81 5E 05", "81 1E 0D",
                "BC 08", "CA 00 A2 00", "F0 01", "A8 00 A2", "AB A2", "AA 01 A1 A1 03",
                "AA 00 7F 3F 01", "31, 25", "31, 32 00 01 06", "38, A6", "AE, 31, E3",
                "31, " + GREYS.format("12", "0C"), "31, " + GREYS.format("0C", "20")],
    "forbidden": ["31, E0 20", "31, E2", "31, E4 99", "31, E5 0F", "39, D6 10"],
    "voltage": ["81 36 05", "81 29 05", "81 28 05, D6", "81 35 04", "31, 32 00 01 01"],
    "protocol": ["BC 00 A6", "81, 25"],
    "power": ["31, 41"],
    "timing": ["AE, 31, E0 00, 9ms, E3", "AE, 31, E0 00, 10ms, E3, 19ms, E1"],
    "blink": ["AF", "94", "D1", "20 0B"],
    None: ["25", "81 28 05", "81 36 04", "39, D6 00", "31, 40, 51 FB", "AE, 95, 94, AF",
           "31, " + GREYS.format("0C", "12")],
}.items() for script in scripts])
def test_command_to_a_lit_panel(connect, kind, script):
    host = connect(NAME)
    bring_up(host)
    host.run(script)
    assert host.error_kinds() == {kind} - {None}


@pytest.mark.parametrize("script", ["A7", "95", "D2", "20 09", "20 03", "F0 10", "A8 00 3F",
                                    "CA 00 3F 00", "31, 41", "31, " + GREYS.format("12", "0C")])
def test_register_changes_the_picture(connect, script):
    host = connect(NAME)
    pixels = bring_up(host)
    host.run(script)
    assert host.report().pixels != pixels


def test_icon_mode_keeps_data_from_the_picture(connect):
    host = connect(NAME)
    pixels = bring_up(host)
    host.run("77")
    draw(host, bytes(len(pixels)))
    assert host.picture() == pixels


@pytest.mark.parametrize("reading, levels", [(0, {0, 3}), (1, {3})])
def test_all_pixels_off_blanks_in_one_reading(connect, reading, levels):
    host = connect(NAME, reading=reading)
    bring_up(host)
    for script, expected in ("F0 10, 23", {0}), ("22", levels), ("A9", {0, 3}):
        host.run(script)
        assert set(host.picture()) == expected


@pytest.mark.parametrize("pulse, wait, hz, kinds", [
    (MS, MS, 12_500_000, set()), (MS - 1, MS, 12_500_000, {"power"}),
    (MS, MS - 1, 12_500_000, {"power"}), (MS, MS, 12_500_001, {"timing"})])
def test_reset_and_clock(connect, pulse, wait, hz, kinds):
    host = connect(NAME, "spi4", pins=["reset"])
    host.set(then=pulse, reset=0)
    host.set(then=wait, reset=1)
    host.spi([0xae], hz=hz)
    assert host.error_kinds() == kinds


@pytest.mark.parametrize("script, kinds", [
    ("AE, 95, 120ms", set()), ("AE, 95, 119ms", {"power"}), ("AE, 200ms", {"power"}),
    ("reset=0, 200ms", set()), ("reset=0, 199ms", {"power"})])
def test_supply_drains_before_vdd_goes(connect, script, kinds):
    host = connect(NAME)
    bring_up(host)
    host.run(script + ", vdd=0")
    assert host.error_kinds() == kinds


def test_status_vop_and_ram_read_back(connect):
    host = connect(NAME, "i2c")
    prepare(host)
    for script, answer in ("", 0xc2), ("AF", 0xca), ("7C", 0x1e), ("7D", 5), ("25, A7", 0xc8):
        host.run(script)
        assert host.read() == bytes([answer])
    host.run("5C")
    host.data(b"panel")
    host.run("5D")
    assert host.read(b"\x40", 6)[1:] == b"panel"


def test_earlier_software_may_leave_another_command_set(connect):
    def listens(seed, script):
        host = connect(NAME, pins=[], seed=seed)
        host.run(script)
        return host.report().contrast == 0x1ff

    stuck = next(seed for seed in range(20) if not listens(seed, "81 3F 07"))
    assert listens(stuck, "30, 81 3F 07")
