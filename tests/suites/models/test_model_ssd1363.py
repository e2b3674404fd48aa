# SPDX-License-Identifier: GPL-2.0-only
"""The SSD1363 takes what u8g2 and luma.oled send, and nothing else."""

import pytest

from harness.sequences import RESET, bring_up, draw, random_picture, rows_of

NAME = "generic-ssd1363"
LUMA = "FD 12, AE, C1 A0, A0 32 00, A2 20, CA 7F, AD 90, B3 61, B9"


@pytest.mark.parametrize("script, step", [(LUMA, 1), (LUMA + ", A0 20 00, A2 80", -1)])
def test_lumas_values_and_u8g2s_flip(connect, script, step):
    host = connect(NAME)
    host.run(f"{RESET}, {script}")
    pixels = random_picture(host.glass)
    draw(host, pixels)
    host.run("vcc=1, AF")
    assert host.picture() == pixels[::step]


def test_a_columns_last_nibble_is_its_left_pixel(connect):
    host = connect(NAME)
    bring_up(host)
    host.run("15 08 08, 75 00 00, 5C 12 34")
    assert list(host.picture()[:4]) == [4, 3, 2, 1]


def test_ram_has_160_rows(connect):
    host = connect(NAME)
    bring_up(host)
    ram = random_picture(host.glass, height=160)
    draw(host, ram)
    host.run("A1 90")
    assert host.picture() == b"".join((rows_of(host, ram) * 2)[144:144 + 128])


@pytest.mark.parametrize("kind, script", [(kind, script) for kind, scripts in {
    "command": ["00", "2F", "A4", "A5", "A7", "A8", "AB", "B5", "B8", "C7", "D1", "15 00 50",
                "75 00 A0", "A1 A0", "A2 A0", "CA 02", "CA A0", "A0 36 00", "A0 32 01",
                "B4 A0 FD", "BA 02", "AE, AD 8E"],
    "forbidden": ["FD 16"],
    "protocol": ["A6 00", "C1, A6"],
    "blink": ["AF", "AD 90"],
    "power": ["vcc=0", "AE, vcc=0, 99ms, vdd=0"],
    None: ["C1 00", "B3 61", "B9", "A6", "A9", "15 00 4F", "75 00 9F", "AE, AD 80, AF"],
}.items() for script in scripts])
def test_command_to_a_lit_panel(connect, kind, script):
    host = connect(NAME)
    bring_up(host)
    host.run(script)
    assert host.error_kinds() == {kind} - {None}


@pytest.mark.parametrize("script", ["A0 30 00", "A0 22 00", "A0 12 00", "A0 32 10", "A2 21",
                                    "A1 01", "CA 7E"])
def test_register_changes_the_picture(connect, script):
    host = connect(NAME)
    pixels = bring_up(host)
    host.run(script)
    assert host.report().pixels != pixels


def test_it_has_no_3_wire_spi(connect):
    assert connect(NAME).glass.buses == ["i2c", "spi4", "8080", "6800"]
