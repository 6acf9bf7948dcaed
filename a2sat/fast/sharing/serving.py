"""A worker process on this machine: it answers the tasks on its standard input until that ends."""

import gc
import os
import signal
import sys
from typing import IO

from a2sat.fast.sharing.worker import work


def send(pipe: IO[bytes], data: bytes) -> None:
    pipe.write(len(data).to_bytes(8, "little"))
    pipe.write(data)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    head = pipe.read(8)
    length = int.from_bytes(head, "little")
    if len(head) < 8 or len(data := pipe.read(length)) < length:
        raise EOFError
    return data


def serve() -> None:
    """SIGTERM makes it hand back its task and end, and so does the loss of its parent."""
    gc.set_threshold(500_000)
    parent, signals = os.getppid(), []
    signal.signal(signal.SIGTERM, lambda number, frame: signals.append(number))
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    def stop() -> bool:
        return bool(signals) or os.getppid() != parent

    while not stop():
        wanted = receive(sys.stdin.buffer).decode()
        send(replies, work(wanted, receive(sys.stdin.buffer), stop))
