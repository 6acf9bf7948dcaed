"""``--cluster``: the command's connection to a Dask scheduler."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from a2sat.cli.console.watch import Stopped, Watch
from a2sat.files.numerals import quoted
from a2sat.model.errors import UsageError

if TYPE_CHECKING:
    from distributed import Client

_CONNECTING_SECONDS = 10
_CLOSING_SECONDS = 0.3


class Unjoined:
    """Stands for the client while the options are checked, which comes first."""

    def submit(self, function: Callable[[], object], /) -> object:
        raise UsageError("the cluster is not joined")


@contextmanager
def joined(address: str | None, watch: Watch) -> Iterator["Client | None"]:
    """``None`` without an address, or if the run is stopped first."""
    client = None
    if address is not None:
        with suppress(Stopped), watch.interruptible():
            client = _connected(address)
    try:
        yield client
    finally:
        if client is not None:
            with suppress(OSError):  # which a timeout is
                client.close(timeout=_CLOSING_SECONDS)


def _connected(address: str) -> "Client":
    import logging  # all kept out of start-up

    try:
        from distributed import Client
    except ImportError:
        raise UsageError("--cluster needs Dask: install the extra a2sat[cluster]") from None
    # Dask would print a traceback for each fault that the search gets over.
    logging.disable(logging.CRITICAL)
    if not address.strip():  # Dask would start a cluster of its own
        raise UsageError("--cluster needs an address, such as tcp://HOST:8786")
    try:
        return Client(address, timeout=_CONNECTING_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        cause = str(error).partition("\n")[0]
        raise UsageError(f"cannot reach a Dask scheduler at {quoted(address)}: {cause}") from None
