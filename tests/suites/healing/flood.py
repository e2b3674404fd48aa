# SPDX-License-Identifier: GPL-2.0-only
"""Whole frames, faster than the bus takes them."""

import contextlib

from harness import pictures
from harness.checks import show_noise


@contextlib.contextmanager
def flood(display):
    """Gives a function that sends two more."""
    def invert():
        for value in (1, 0):
            display.vm.write(f"{display.sysfs}/invert", value)
            display.vm.sleep(0.04)

    with display.kms() as kms:
        show_noise(display, kms)
        kms.show(pictures.noise(kms.size, 1))
        display.board.pace()
        yield invert
