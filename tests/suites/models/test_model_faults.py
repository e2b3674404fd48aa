# SPDX-License-Identifier: GPL-2.0-only
"""The models' side of the fault tests: the faults do harm, and the alarms can ring."""

import pytest

from harness.host import MS, Host
from harness.model import FAULTS, fault_event
from harness.sequences import bring_up


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("chip, seeds", [("sh1122", 4), ("ssd1363", 4), ("st75256", 4),
                                         ("st7571", 8), ("st7586", 4), ("uc1611", 4)])
def test_fault_spoils_the_picture_until_a_new_start(connect, chip, seeds, fault):
    host = connect(f"generic-{chip}")
    pixels = bring_up(host)
    for seed in range(seeds):
        host.model.feed(fault_event(host.now, fault, seed))
        assert host.picture() != pixels
        assert bring_up(host) == host.picture()


def test_scrambled_registers_take_every_state():
    host = Host("generic-ssd1309", "spi4")
    lit, listening = set(), set()
    with host.model:
        for seed in range(20):
            host.model.feed(fault_event(host.now, "registers", seed))
            report = host.report()
            assert not report.errors
            host.run("81 FF")
            lit.add(report.lit)
            listening.add(host.report().contrast == 0xFF)
    assert lit == listening == {False, True}


def test_overvoltage_is_counted_and_timed():
    host = Host("generic-st7565r", "spi4", start="cold")
    with host.model:
        host.run("25, 81 1C, 2F")
        assert host.report().overvoltages == 0
        host.run("81 3F, 5ms, 81 1C, 50ms, E3")
        report = host.report()
    assert report.overvoltages == 1
    assert 5 * MS <= report.overvoltage_ns < 6 * MS
