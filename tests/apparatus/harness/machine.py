# SPDX-License-Identifier: GPL-2.0-only
"""QEMU running the guest agent, and the link to that agent."""

import os
import select
import shutil
import struct
import subprocess
import tempfile
from pathlib import Path

from harness.kernel import tool

EMULATORS = {
    "arm64": ("qemu-system-aarch64", "virt", "cortex-a53"),
    "arm": ("qemu-system-arm", "virt,highmem=off", "cortex-a15"),
}
COUNTER_HZ = 1_000_000_000
# Instructions a nanosecond, about a Raspberry Pi 5 at its best: a GPIO operation takes 50 ns.
FAST_CPU = 8
REPLY_TIMEOUT = int(os.environ.get("GUEST_TIMEOUT", 120))  # host seconds

# For append=: the cursor as a board has it.
CURSOR_ON = "vt.global_cursor_default=1"
# Debian's default, which is slow to emulate. With it the kernel checks each page that is freed.
CHECK_PAGES = "init_on_alloc=1"
COMMAND_LINE = (
    "console=ttyAMA0 loglevel=5 panic=-1 oops=panic nokaslr cryptomgr.notests init_on_alloc=0 "
    "initcall_blacklist=jent_mod_init "
    # Boards appear on demand, and a blinking cursor would never let a wire go quiet.
    "fw_devlink=permissive vt.global_cursor_default=0"
)
# On the host's clock, the wait between two requests looks like a hang. A true one is a timeout.
PATIENT = "rcupdate.rcu_cpu_stall_suppress=1 nosoftlockup"


class MachineStopped(Exception):
    pass


def load_directly(machine, command_line):
    return ["-kernel", machine.kernel.directory / "Image", "-dtb", "tree.dtb",
            "-initrd", "initramfs", "-append", command_line]


class Machine:
    """The guest runs only while a request is being served; see tests/apparatus/guest/agent/link.c.

    With icount, guest time is the count of instructions and skips idle periods, whatever
    the host's load. Without, it is the host's time. Raise instructions_per_ns to keep
    the kernel's own slowness from standing in for a missing delay.

    loader(machine, command_line) returns the options with which QEMU finds the kernel.
    """

    def __init__(self, kernel, nodes="", files=None, icount=True, memory_mb=512, append="",
                 qemu_args=(), instructions_per_ns=1, loader=load_directly):
        self.kernel = kernel
        self.directory = Path(tempfile.mkdtemp(prefix="tinypanel-vm-"))
        program, board, cpu = EMULATORS[kernel.arch]
        if kernel.has("ARM64_16K_PAGES"):
            cpu = "cortex-a76"  # the Raspberry Pi 5's; the A53 has no such pages
        # QEMU runs at most one instruction a nanosecond. For a faster processor the counter
        # is slowed down, and the device tree claims that it is not.
        cpu += f",cntfrq={COUNTER_HZ // instructions_per_ns}"
        nodes += f"\ntimer {{ clock-frequency = <{COUNTER_HZ}>; }};"
        qemu = [program, "-M", board, "-cpu", cpu, "-m", str(memory_mb), "-nodefaults",
                "-display", "none", *map(str, qemu_args)]
        if icount:
            qemu += ["-icount", "shift=0,sleep=off"]
        if "-icount" not in qemu:
            append += f" {PATIENT}"
        try:
            self._write_tree(qemu, nodes)
            self._write_initramfs(files or {})
            qemu += loader(self, f"{COMMAND_LINE} {append}")
        except BaseException:
            shutil.rmtree(self.directory)
            raise

        self._requests, self._replies = map(self._open_fifo, ("requests", "replies"))
        qemu += ["-no-reboot", "-serial", "stdio", "-semihosting-config", "enable=on,userspace=on"]
        with open(self.directory / "console", "wb") as console:
            self._qemu = subprocess.Popen(["setpriv", "--pdeathsig", "KILL", *qemu],
                                          cwd=self.directory, stdin=subprocess.DEVNULL,
                                          stdout=console, stderr=console)
        self.running = True
        self._exited = os.pidfd_open(self._qemu.pid)

    def _write_tree(self, qemu, nodes):
        tool(*qemu, "-M", "dumpdtb=virt.dtb", cwd=self.directory)
        base = tool("dtc", "-q", "-O", "dts", "virt.dtb", cwd=self.directory)
        (self.directory / "tree.dts").write_text(f"{base}\n/ {{\n{nodes}\n}};\n")
        tool("dtc", "-q", "-o", "tree.dtb", "tree.dts", cwd=self.directory)

    def _write_initramfs(self, files):
        root = self.directory / "root"
        files = {"/init": self.kernel.build_program("agent"),
                 "/bin/busybox": self.kernel.directory / "busybox", **files}
        for name, source in files.items():
            path = root / name.lstrip("/")
            path.parent.mkdir(parents=True, exist_ok=True)
            if isinstance(source, bytes):
                path.write_bytes(source)
            elif Path(source).is_dir():
                shutil.copytree(source, path, symlinks=True, dirs_exist_ok=True)
            else:
                shutil.copy(source, path)
        names = "\0".join(str(path.relative_to(root)) for path in sorted(root.rglob("*")))
        tool("cpio", "-o0", "-H", "newc", "-R", "0:0", "-O", "../initramfs", input=names + "\0",
             cwd=root)

    def _open_fifo(self, name):
        os.mkfifo(self.directory / name)
        return os.open(self.directory / name, os.O_RDWR | os.O_NONBLOCK)

    def _wait(self, read=(), write=()):
        readable, writable, _ = select.select([self._exited, *read], write, [], REPLY_TIMEOUT)
        if self._exited in readable or not (readable or writable):
            what = "stopped" if readable else "hung"
            self._qemu.kill()
            self.running = False
            raise MachineStopped(f"the guest {what}:\n{self.console()[-6000:]}")

    def _receive(self, length):
        data = bytearray()
        while len(data) < length:
            self._wait(read=[self._replies])
            data += os.read(self._replies, length - len(data))
        return bytes(data)

    def send(self, *words, data=b""):
        text = b"".join(f"{word}\0".encode() for word in words)
        unsent = memoryview(struct.pack("<II", len(text), len(data)) + text + data)
        while unsent:
            self._wait(write=[self._requests])
            unsent = unsent[os.write(self._requests, unsent):]

    def call(self, *words, data=b""):
        """Carry out one of the agent's commands. Returns (value, data) or raises OSError."""
        self.send(*words, data=data)
        value, length = struct.unpack("<qQ", self._receive(16))
        reply = self._receive(length)
        if value < 0:
            raise OSError(-value, os.strerror(-value), " ".join(map(str, words)))
        return value, reply

    def console(self):
        return (self.directory / "console").read_text(errors="replace")

    def wait_for_exit(self):
        self._qemu.wait(REPLY_TIMEOUT)
        self.running = False

    def close(self):
        self._qemu.kill()
        self._qemu.wait()
        for descriptor in (self._requests, self._replies, self._exited):
            os.close(descriptor)
        shutil.rmtree(self.directory)
