"""How many cores the process may use."""

import math
import os
from contextlib import suppress
from pathlib import Path

# A container's quota and its period: in one file, or in two.
_QUOTAS = (
    ("/sys/fs/cgroup/cpu.max",),
    ("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "/sys/fs/cgroup/cpu/cpu.cfs_period_us"),
)


def usable_cores() -> int:
    """Those that it is bound to, as a batch queue does it, and no more than its quota."""
    bound = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if bound else os.cpu_count() or 1
    for paths in _QUOTAS:
        with suppress(OSError, ValueError):
            quota, period = [
                int(word) for path in paths for word in Path(path).read_bytes().split()
            ]
            if quota > 0:
                cores = min(cores, math.ceil(quota / period))
    return cores
