# SPDX-License-Identifier: GPL-2.0-only
"""All the instructions that the guest runs for a frame, but for the client's drawing."""

import contextlib
from collections import namedtuple
from dataclasses import replace

from PIL import Image, ImageChops

from bench import meter, workloads
from bench.drivers import I2C, OURS, SHARP, SPI, WIDE_GREY, Rig
from bench.saving import TYPICAL
from harness import pictures
from harness.client import Client, Surface
from harness.controls import put

WORKLOADS = ("unchanged", *TYPICAL, "noise")
FRAME, DEFERRED = 0.02, 0.08  # pauses: longer than a frame, and than ssd130x's wait after a store
# The second of the shift's places, where it then stays
SHIFT_SECONDS, SHIFT = 2.5, (1, 1)
DITHERS = "ordered", "diffusion"


def counted(vm, steps, pause):
    start = vm.instructions()
    for step in steps:
        step()
        vm.sleep(pause)
    return (vm.instructions() - start) / len(steps)


def flips(display, frames, stack, clips=None):
    """The buffers are drawn beforehand, and each has been on show once."""
    kms = stack.enter_context(display.kms())
    first, *others = [kms.buffer(frame) for frame in frames]
    kms.modeset(first)
    for buffer in (*others, first):
        kms.flip(buffer)
    return FRAME, [(lambda buffer=buffer: kms.flip(buffer, clips), lambda: None)
                   for buffer in others]


def started_fbdev(display, frames, stack):
    fbdev = stack.enter_context(display.fbdev())
    fbdev.blank(False)
    fbdev.write(frames[0])
    return fbdev


def writes(display, frames, stack):
    fbdev = started_fbdev(display, frames, stack)
    nowhere = stack.enter_context(Client(display.vm, "/dev/null"))
    return FRAME, [[lambda client=client, data=pictures.encode(frame, fbdev.fourcc):
                    client.call("pwrite", 0, data=data) for client in (fbdev, nowhere)]
                   for frame in frames[1:]]


def stores(display, frames, stack):
    fbdev = started_fbdev(display, frames, stack)
    fbdev.store(frames[0])
    memory = Surface(display.vm, fbdev.in_memory(bytes(fbdev.length)), fbdev.fourcc, fbdev.pitch)
    return DEFERRED, [[lambda to=to, frame=frame: to.store(frame) for to in (fbdev, memory)]
                      for frame in frames[1:]]


class Path(namedtuple("Path", "name client link bar control peer worst",
                      defaults=[1, None, "ssd130x", 1])):
    """A client gives a pause, and for each frame its step and one that does all but reach the
    driver. The bar is the most that typical frames may take, as a share of the peer's, and worst
    the most that any may."""

    def for_driver(self, driver):
        """A peer has none of our settings: it draws the same kinds of frame upright and plain."""
        if driver == OURS:
            return self
        return self._replace(name=None, bar=None, link=replace(self.link, rotation=0), control=None,
                             worst=None)

    def __str__(self):
        return f"{self.link}, {self.name}"


PATHS = (
    Path("page flip", flips, I2C, 0.33),
    Path("page flip", flips, SPI, 0.4),
    Path("write()", writes, I2C, 0.33),
    Path("page flip, shifted", flips, I2C, 0.37, "shift_interval"),
    Path("mmap()", stores, I2C),
    Path("page flip, turned by 90", flips, replace(I2C, rotation=90)),
    Path("page flip, ordered dithering", flips, I2C, control="ordered"),
    # No peer dithers, and in noise every pixel has an error to share out.
    Path("page flip, error diffusion", flips, I2C, 0.6, "diffusion", worst=1.75),
    Path("page flip", flips, WIDE_GREY),
    Path("page flip", flips, SHARP, peer="Linux 7"),
)


def check(label, path, picture, report):
    """The last frame must have arrived."""
    if path.control == "shift_interval":
        picture = picture.transform(picture.size, Image.AFFINE, (1, 0, -SHIFT[0], 0, 1, -SHIFT[1]))
    if path.control in DITHERS:
        # Only what is neither black nor white is left to the pattern.
        grey = picture.point(lambda level: 255 * (0 < level < 255))
        picture = ImageChops.composite(pictures.seen(report), picture, grey)
    meter.price(label, [(picture.rotate(-path.link.rotation, expand=True), report)])


def instructions(rig, path, workload, seed, **options):
    """The mean for a frame."""
    link, vm = path.link, rig.vm
    frames = workloads.frames(workload, link.size, 16 if path.control in DITHERS else link.levels,
                              seed)
    with rig.plug(link, keep=rig.driver != OURS) as display, contextlib.ExitStack() as stack:
        pause, steps = path.client(display, [
            rig.drawn(link, frame) for frame in frames], stack, **options)
        if path.control in DITHERS:
            put(display, "dither", path.control)
        if path.control == "shift_interval":
            put(display, "shift_interval", 1)
            vm.sleep(SHIFT_SECONDS)
            put(display, "shift_interval", 3600)
        rig.settled(display)

        real, idle = zip(*steps)
        count = counted(vm, real, pause)
        report = rig.settled(display)
        if not options and (rig.driver == OURS or link != WIDE_GREY):
            check(f"{rig.driver}, {path}, {workload}", path, frames[-1], report)
        return count - counted(vm, idle, pause)


def measure(driver, paths, seed):
    """From (path, workload) to a count."""
    own = {path: path.for_driver(driver) for path in paths}
    with Rig(driver, dict.fromkeys(path.link for path in own.values())) as rig:
        counts = {(path, workload): instructions(rig, path, workload, seed)
                  for path in dict.fromkeys(own.values()) for workload in WORKLOADS}
    return {(path, workload): counts[own[path], workload]
            for path in paths for workload in WORKLOADS}


def compare(links, seed):
    """Ours and the peers', for the paths on those links. The grey glass goes with SPI."""
    paths = [path for path in PATHS if replace(path.link, rotation=0) in links
             or path.link == WIDE_GREY and SPI in links]
    theirs = {}
    for peer in dict.fromkeys(path.peer for path in paths):
        theirs |= measure(peer, [path for path in paths if path.peer == peer], seed)
    return measure(OURS, paths, seed), theirs
