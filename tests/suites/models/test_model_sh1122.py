# SPDX-License-Identifier: GPL-2.0-only
"""The SH1122's rules, and what u8g2 sends."""

import pytest

from harness.host import US
from harness.sequences import SEQUENCES, bring_up, draw, prepare

NAME = "generic-sh1122"
HALF = 256 * 32


@pytest.mark.parametrize("reading", [0, 1])
def test_u8g2s_flip_mode_1_turns_the_picture(connect, reading):
    host = connect(NAME, reading=reading)
    pixels = bring_up(host)
    host.run("A0, C0, 40")
    assert (host.picture() == pixels[::-1]) == bool(reading)
    draw(host, pixels)
    assert host.picture() == pixels[::-1]


def test_com_mirror_needs_a_start_line_or_an_offset_of_32(connect):
    host = connect(NAME)
    pixels = bring_up(host)
    host.run("40")
    assert host.picture() == pixels[HALF:] + pixels[:HALF]
    host.run("D3 20")
    assert host.picture() == pixels


def test_data_runs_on_into_the_next_row(connect):
    host = connect(NAME)
    expected = bytearray(bring_up(host))
    host.run("B0 02, 0F, 17")
    host.data([0x12, 0x34])
    expected[3 * 256 - 2:3 * 256 + 2] = [1, 2, 3, 4]
    assert host.picture() == expected


def test_segment_remap_moves_the_pointer(connect):
    host = connect(NAME)
    bring_up(host)
    draw(host, bytes(2 * HALF))
    host.run("B0 00, 00, 10, A1")
    host.data([0xff])
    pixels = host.picture()
    assert (pixels[0], pixels.count(15)) == (0, 2)


@pytest.mark.parametrize("kind, script", [(kind, script) for kind, scripts in {
    "command": ["18", "20", "24", "26", "2E", "2F", "8D", "B1", "DA", "AD 81", "AE, AD 90",
                "AE, D9 20"],
    "blink": ["AF", "A4", "A6", "D9 22", "DB 35"],
    "timing": ["D5 51"],
    "power": ["vcc=0", "AE, vcc=0, 99ms, vdd=0"],
    None: ["81 00", "3F", "DC 30", "E3", "D5 00", "AE, AD 80, AF", "AE, vcc=0, 100ms, vdd=0"],
}.items() for script in scripts])
def test_command_to_a_lit_panel(connect, kind, script):
    host = connect(NAME)
    bring_up(host)
    host.run(script)
    assert host.error_kinds() == {kind} - {None}


@pytest.mark.parametrize("script", ["C0", "61", "D3 01", "A8 3E", "A7", "A5"])
def test_register_changes_the_picture(connect, script):
    host = connect(NAME)
    pixels = bring_up(host)
    host.run(script)
    assert host.report().pixels != pixels


def test_frame_rate_is_the_datasheets(connect):
    assert connect(NAME, pins=[], start="cold").report().frame_hz == 125


@pytest.mark.parametrize("pulse, hz, kinds", [
    (10 * US, 4_000_000, set()), (10 * US - 1, 4_000_000, {"power"}),
    (10 * US, 4_000_001, {"timing"})])
def test_reset_and_clock(connect, pulse, hz, kinds):
    host = connect(NAME, "spi4", pins=["reset"])
    host.set(then=pulse, reset=0)
    host.run("reset=1, 1ms")
    host.spi([0xae], hz=hz)
    assert host.error_kinds() == kinds


@pytest.mark.parametrize("reading", [0, 1])
def test_status_and_ram_read_back(connect, reading):
    host = connect(NAME, "i2c", reading=reading)
    prepare(host)
    assert host.read() == b"\x40"
    host.run(SEQUENCES[NAME].light + ", B0 03, 05, 11")
    assert host.read() == b"\0"
    host.data(b"panel")
    host.run("05, 11")
    assert host.read(b"\x40", 6)[1:] == b"panel"
