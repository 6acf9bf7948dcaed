"""Run one command and print what it used: ``launcher.py SECONDS OUTPUT ERRORS COMMAND...``.

On Linux a process inherits its parent's peak memory, so the harness, which holds whole formulas,
starts each command through this small process instead.
"""

import os
import signal
import sys
import time


def main() -> None:
    limit, output, errors, *command = sys.argv[1:]
    flags = os.O_WRONLY | os.O_CREAT | os.O_TRUNC
    streams = [(os.POSIX_SPAWN_OPEN, n, p, flags, 0o600) for n, p in ((1, output), (2, errors))]
    started = time.perf_counter()
    child = os.posix_spawn(command[0], command, os.environ, file_actions=streams)
    for number in (signal.SIGALRM, signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: os.kill(child, signal.SIGKILL))
    signal.setitimer(signal.ITIMER_REAL, float(limit))
    _, status, usage = os.wait4(child, 0)
    signal.setitimer(signal.ITIMER_REAL, 0)
    seconds = time.perf_counter() - started
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(os.waitstatus_to_exitcode(status), seconds, peak)


if __name__ == "__main__":
    main()
