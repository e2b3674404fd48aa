# SPDX-License-Identifier: GPL-2.0-only
"""The UC1611s takes what u8g2 and fbtft send, and nothing else."""

import pytest

from harness import model
from harness.host import MS
from harness.sequences import RESET, bring_up, draw, prepare, random_picture, rows_of

NAME = "generic-uc1611"


@pytest.mark.parametrize("reading", [0, 1])
@pytest.mark.parametrize("name", ["uc1611-dogm240", "uc1611-dogxl240"])
def test_u8g2s_flip_mode_1_turns_the_picture(connect, name, reading):
    host = connect(name, reading=reading)
    pixels = bring_up(host)
    host.run("C0 02")
    draw(host, pixels)
    assert host.picture() == pixels[::-1]


@pytest.mark.parametrize("reading", [0, 1])
def test_fbtfts_frame_is_right_only_on_the_older_chip(connect, reading):
    host = connect(NAME, reading=reading)
    host.run(f"{RESET}, E2, EA, 81 90, 24, 29, 2F, A7, D2, 89, C2, 00, 10, 60, 70")
    pixels = random_picture(host.glass, height=160)
    rows = rows_of(host, pixels)
    host.data([15 * upper | 240 * lower for y in range(0, 160, 2)
               for upper, lower in zip(rows[y], rows[y + 1])])
    host.run("AF")
    report = host.report()
    assert (report.pixels == pixels[:240 * 128][::-1]) == bool(reading)
    assert report.errors == []


def test_page_direction(connect):
    host = connect(NAME)
    bring_up(host)
    draw(host, b"\1" * 240 * 128)
    host.run("8B, 00, 10, 60, 70")
    host.data([1, 1])
    assert [i for i, level in enumerate(host.picture()) if not level] == [0, 8 * 240]


def test_i2c_address_has_the_dc_bit(connect):
    host = connect(NAME, "i2c", pins=[], start="cold", address=0x38)
    for address in range(0x37, 0x3b):
        host.i2c([0x81, address], address=address)
    report = host.report()
    assert (report.contrast, report.data_bytes, report.transfers) == (0x38, 2, 2)


def test_odd_i2c_address_is_refused():
    with pytest.raises(model.ModelError, match="needs an even address"):
        model.Model(NAME, "i2c", address=0x3d).close()


def test_reads_are_not_acknowledged(connect):
    host = connect(NAME, "i2c")
    prepare(host)
    assert host.read(b"") is None


@pytest.mark.parametrize("kind, script", [(kind, script) for kind, scripts in {
    "command": ["30", "40", "50", "78", "84", "88", "A0", "A4", "A5", "AE", "B8", "C8", "D0", "E3",
                "E4", "F4", "F8", "C0 05", "F1 A0", "F3 A0", "82 13 00"],
    "voltage": ["81 B0", "EB", "A8, 81 B0, A9"],
    "blink": ["A9", "AF", "2F", "E2"],
    "power": ["vdd=0"],
    None: ["81 AF", "81 00", "25", "A3", "EA", "82 13 01", "A8, 81 FF", "A8, vdd=0"],
}.items() for script in scripts])
def test_command_to_a_lit_panel(connect, kind, script):
    host = connect(NAME)
    bring_up(host)
    host.run(script)
    assert host.error_kinds() == {kind} - {None}


def test_data_past_the_last_page(connect):
    host = connect(NAME)
    bring_up(host)
    host.run("64, 71")
    host.data([0])
    assert host.error_kinds() == {"command"}


@pytest.mark.parametrize("script", ["C0 00", "A7", "A8", "2C", "D2", "F1 7E", "F2 01", "F3 7E"])
def test_register_changes_the_picture(connect, script):
    host = connect(NAME)
    pixels = bring_up(host)
    host.run(script)
    assert host.report().pixels != pixels


@pytest.mark.parametrize("pulse, ms, hz, kinds", [
    (MS, 150, 8_000_000, set()), (MS - 1, 150, 8_000_000, {"power"}),
    (MS, 149, 8_000_000, {"power"}), (MS, 150, 8_000_001, {"timing"})])
def test_reset_and_clock(connect, pulse, ms, hz, kinds):
    host = connect(NAME, "spi4", pins=["reset"])
    host.set(then=pulse, reset=0)
    host.run(f"reset=1, {ms}ms")
    host.spi([0xa8], hz=hz)
    assert host.error_kinds() == kinds
