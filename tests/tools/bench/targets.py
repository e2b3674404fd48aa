# SPDX-License-Identifier: GPL-2.0-only
"""What the driver must achieve. A target is judged when its figures were measured."""

from collections import namedtuple
from statistics import geometric_mean

from bench.drivers import I2C, LCDS, OURS, SPI
from bench.saving import TYPICAL, best_peer, documented
from bench.wire import CLIPPED, LEAST

LINKS = I2C, SPI
TOLERANCE = 0.05
SLIP = 0.03  # how far the saving may fall below the manual's figure
LCD_SAVING = 4
REFRESH_HZ = 60
STORE_TO_BUS, STORES_SHOWN = 0.017, 57

Verdict = namedtuple("Verdict", "target measured met")


def spread(savings):
    return f"{geometric_mean(savings):.2f}x" + \
        f" ({min(savings):.2f}x to {max(savings):.2f}x)" * (len(savings) > 1)


def saving(link, savings):
    figure = documented(link)
    return Verdict(f"{link}: best peer over ours, seeds 0 to 9, within {SLIP:.0%} of {figure:.2f}x",
                   spread(savings), geometric_mean(savings) >= (1 - SLIP) * figure)


def wire_time(results):
    for link in LINKS:
        rows = {name: costs for (its_link, name), costs in results.items() if its_link == link}
        if "noise" in rows:
            ratio = rows["noise"][OURS].wire_ns / best_peer(rows["noise"])
            yield Verdict(f"{link}: noise, ours over the best peer, {1 + TOLERANCE} or less",
                          f"{ratio:.3f}", ratio <= 1 + TOLERANCE)
        if "unchanged" in rows:
            sent = rows["unchanged"][OURS].bytes
            yield Verdict(f"{link}: unchanged frame, 0 bytes", f"{sent:g}", sent == 0)
        ratios = [(costs[OURS].wire_ns / costs[CLIPPED].wire_ns, name)
                  for name, costs in rows.items() if CLIPPED in costs and name != "unchanged"]
        if ratios:
            ratio, name = max(ratios)
            yield Verdict(f"{link}: ours over ssd130x with exact clips, {1 + TOLERANCE} or less",
                          f"{ratio:.3f} at worst ({name})", ratio <= 1 + TOLERANCE)


def lcds(results):
    for link in LCDS:
        ratios = {name: costs[OURS].wire_ns / best_peer(costs)
                  for (its_link, name), costs in results.items()
                  if its_link == link and costs.keys() - {OURS, LEAST}}
        if ratios:
            name = max(ratios, key=ratios.get)
            yield Verdict(f"{link}: ours over the best peer, {1 + TOLERANCE} or less",
                          f"{ratios[name]:.3f} at worst ({name})", ratios[name] <= 1 + TOLERANCE)
        for name in sorted(ratios.keys() & {"clock", "dashboard"}):
            yield lcd_saving(f"{link}: {name}, best peer over ours", results[link, name])


def lcd_saving(subject, costs):
    """Where the chip's addressing allows less than the target, that is the measure."""
    ours = best_peer(costs) / costs[OURS].wire_ns
    most = best_peer(costs) / costs[LEAST].wire_ns if LEAST in costs else LCD_SAVING
    if most >= LCD_SAVING:
        return Verdict(f"{subject}, {LCD_SAVING} or more", f"{ours:.2f}x", ours >= LCD_SAVING)
    return Verdict(f"{subject}; {LCD_SAVING} is out of reach, so within {SLIP:.0%} of {most:.2f}x",
                   f"{ours:.2f}x", ours >= (1 - SLIP) * most)


def frame_rate(link, ours, theirs):
    """Frames beyond the mode's refresh rate mean nothing."""
    least, wanted = 1 - TOLERANCE, min(theirs, REFRESH_HZ)
    return Verdict(f"{link}, paced: frames a second on noise, {least:.0%} of ssd130x's up to "
                   f"{REFRESH_HZ}", f"{ours:.1f} of {wanted:.1f}", ours >= least * wanted)


def frame_age(link, age, transfer):
    return Verdict(f"{link}, paced: newest frame shown within two transfers, "
                   f"{2000 * transfer:.1f} ms", f"{1000 * age:.1f} ms at worst",
                   age <= 2 * transfer)


def stores(ours, theirs=None):
    """Each is bench.mapped.measure()'s result."""
    def beside(text):
        return text(*ours) + (f"; ssd130x {text(*theirs)}" if theirs else "")

    yield Verdict(f"mmap: from a store to the bus, {1000 * STORE_TO_BUS:g} ms or less",
                  beside(lambda wait, _: f"{1000 * wait:.1f} ms at worst"), ours[0] <= STORE_TO_BUS)
    yield Verdict(f"mmap: of {REFRESH_HZ} frames a second, {STORES_SHOWN} or more reach the bus",
                  beside(lambda _, shown: str(shown)), ours[1] >= STORES_SHOWN)


def instructions(ours, theirs):
    """Each is bench.processor.measure()'s result."""
    for path in dict.fromkeys(path for path, _ in ours):
        peer = "sharp-memory" if path.link in LCDS else path.peer
        typical = [geometric_mean(counts[path, name] for name in TYPICAL)
                   for counts in (ours, theirs)]
        ratio, name = max((count / theirs[its_path, name], name)
                          for (its_path, name), count in ours.items() if its_path == path)
        yield Verdict(f"{path}: instructions, typically {path.bar:.0%} of {peer}'s or less, "
                      f"and never over {path.worst:.0%}",
                      f"{typical[0] / typical[1]:.1%}, {typical[0]:,.0f} of {typical[1]:,.0f}; "
                      f"{ratio:.0%} at worst ({name})",
                      typical[0] <= path.bar * typical[1] and ratio <= path.worst)


def status_screen(ours, theirs):
    """Each is a count of instructions and a size in bytes."""
    yield Verdict("show --status: instructions, a tenth of a Pillow script's or less",
                  f"{ours[0]:,} of {theirs[0]:,}", ours[0] <= theirs[0] / 10)
    yield Verdict("show --status: resident, under 5 MB",
                  f"{ours[1] / 1e6:.1f} MB; the script {theirs[1] / 1e6:.1f} MB", ours[1] < 5e6)


def failures(verdicts):
    return [verdict for verdict in verdicts if not verdict.met]
