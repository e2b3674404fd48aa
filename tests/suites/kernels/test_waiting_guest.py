# SPDX-License-Identifier: GPL-2.0-only
"""A guest stands still while its test does other work. Its kernel must not take that for a hang."""

import time

from harness.vm import VM

IMPATIENT = "rcupdate.rcu_cpu_stall_timeout=3 watchdog_thresh=1"


def test_a_guest_on_the_hosts_clock_may_be_left_waiting():
    with VM([], icount=False, append=IMPATIENT) as vm:
        # Processes that come and go keep a grace period open.
        vm.run("while :; do /bin/true; done >/dev/null 2>&1 &")
        for _ in range(2):
            vm.sleep(0.5)
            time.sleep(4)
        vm.sleep(0.5)
        vm.check_kernel()
