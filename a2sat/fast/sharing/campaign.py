"""Searches a tree of subproblems to its end or to a stop, and ends all its scopes."""

from a2sat.fast.search.polishing import Polishing
from a2sat.fast.sharing.agenda import Agenda
from a2sat.fast.sharing.base import Base
from a2sat.fast.sharing.dispatch import Dispatch
from a2sat.fast.sharing.ledger import Ledger
from a2sat.fast.sharing.setting import Setting
from a2sat.fast.sharing.splicing import splice
from a2sat.fast.sharing.values import Frame, Unfinished


def campaign(
    unfinished: Unfinished, base: Base, searches: dict[int, Polishing], setting: Setting
) -> Frame:
    """Gives the finished root. ``searches`` are local searches that go on, by their frames."""
    watch, agenda = setting.watch, Agenda()
    ledger = Ledger(base, unfinished.ceiling, setting.packing, agenda.add)
    root, twigs = ledger.root, ledger.graft(ledger.root, unfinished.frames)
    dispatch = Dispatch(ledger, agenda, list(unfinished.habits), setting)
    dispatch.scouts.searches = {twigs[at]: search for at, search in searches.items()}
    del twigs
    head = unfinished._replace(frames=())

    def left() -> Unfinished:
        return head._replace(habits=dispatch.habits, frames=ledger.frames())

    def publish() -> None:
        dispatch.scouts.follow(splice(root, setting.splice))
        setting.tally(setting.crew.slots() or 1, ledger.open)
        if head.whole:
            if root.best is not None:
                watch.found(root.best.cost)
            watch.proved(root.bound)

    try:
        publish()
        while ledger.cutoff(root) is not None and not watch.poll():
            setting.crew.start()
            setting.offer(left)
            dispatch.turn()
            publish()
        if root.body is not None and not 0 <= watch.cost <= watch.enough:
            dispatch.recall()
            publish()
            setting.hold(left)
            dispatch.try_blocks()
    except MemoryError:
        watch.run_out()
    ledger.give_up(root)
    publish()
    best = ledger.best_of(root)
    return Frame((), root.bound, None) if best is None else Frame((), root.bound, None, *best[:2])
