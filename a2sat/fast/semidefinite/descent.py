"""Moves the vectors downhill, by Shanno's memoryless BFGS steps on a product of spheres.

A proof pays for the least eigenvalue once for each vertex, and that eigenvalue lies in a direction
that the vectors hardly use. A barrier, as in interior-point methods, keeps those directions safe.
"""

from typing import Final

import numpy as np
from mypy_extensions import i64

from a2sat.fast.semidefinite.matrices import Matrix, row_dots, unit_rows
from a2sat.fast.semidefinite.program import Program

_FIRST_PACE: Final = 0.3
_MOST_RETREATS: Final = 8
_SOFTNESS: Final = 0.1  # of the barrier
_TINY: Final = 1e-30


class Descent:
    """``value`` is the augmented Lagrangian, and ``height`` the same with the barrier. ``holds``
    are the multipliers of the vectors' lengths, at the trial prices."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.pace = _FIRST_PACE
        self.barrier = self.value = self.height = 0.0
        self.holds: Matrix = np.zeros(program.size)
        self.softness: Matrix = _SOFTNESS * np.eye(program.rank)
        self.use = self.softness  # how much of each direction the vectors have
        self.slope = self.ease = program.vectors  # a vertex that is held stiffly has little ease
        self.memory: tuple[Matrix, Matrix] | None = None  # the last move, and the slope's change

    def restart(self, stiffness: float, barrier: float) -> None:
        """Call whenever the prices or the cuts have changed."""
        program, vectors = self.program, self.program.vectors
        program.stiffness, self.barrier = stiffness, barrier
        self.height = self._weigh(vectors)
        self._measure()
        lengths = np.sqrt(row_dots(program.pressed, program.pressed))
        held = np.abs(self.holds) + 0.5 * lengths + program.loads() + 1e-3
        self.ease = np.repeat(1.0 / held, program.rank).reshape(vectors.shape)

    def estimate(self) -> float:
        """What the trial prices would prove if the vectors were at rest."""
        return 0.5 * float(self.holds.sum()) - self.program.owed

    def proves(self, value: float) -> bool:
        """Whether the trial prices and ``holds`` give a bound above this value, in floats."""
        program = self.program
        program.watch.spend(program.size * program.size * (program.size + 400) // 500)
        lift = 2.0 * (self.estimate() - value) / float(program.size)
        try:
            np.linalg.cholesky(program.pressed - np.diag(self.holds - lift))
        except np.linalg.LinAlgError:
            return False
        return True

    def run(self, steps: i64) -> None:
        program = self.program
        for _ in range(steps):
            if program.watch.stopped:
                return
            if not self._move(self._direction()):
                self.memory = None
                self.restart(program.stiffness, self.barrier)
                return

    def _direction(self) -> Matrix:
        if self.memory is not None:
            move, change = self.memory
            eased = change * self.ease
            bend, square = _dot(move, change), _dot(change, eased)
            if bend > _TINY and square > _TINY:
                pace = self.pace = bend / square
                along = _dot(move, self.slope) / bend
                back = 2.0 * along - _dot(eased, self.slope) / square
                return (pace * along) * eased - pace * (self.slope * self.ease) - back * move
        return -self.pace * (self.slope * self.ease)

    def _move(self, move: Matrix) -> bool:
        """Go as far that way as lowers the height. False if no part of the way does."""
        program = self.program
        fall = _dot(move, self.slope)
        for _ in range(_MOST_RETREATS if fall < -_TINY else 0):
            vectors = unit_rows(program.vectors + move)
            height = self._weigh(vectors)
            if height <= self.height + 1e-4 * fall:
                slope = self.slope
                program.vectors, self.height = vectors, height
                self._measure()
                self.memory = move, self.slope - slope
                return True
            share = max(0.1, min(0.5, -fall / (2.0 * (height - self.height - fall))))
            move, fall = share * move, share * fall
        return False

    def _weigh(self, vectors: Matrix) -> float:
        self.value = self.program.weigh(vectors)
        if self.barrier == 0.0:
            return self.value
        self.use = vectors.T @ vectors + self.softness
        return self.value - 0.5 * self.barrier * float(np.linalg.slogdet(self.use)[1])

    def _measure(self) -> None:
        program = self.program
        program.press()
        pull = program.pressed @ program.vectors
        if self.barrier != 0.0:
            pull -= program.vectors @ (self.barrier * np.linalg.inv(self.use))
        self.holds = row_dots(pull, program.vectors)
        self.slope = pull - self.holds[:, None] * program.vectors


def _dot(a: Matrix, b: Matrix) -> float:
    return float(np.vdot(a, b))
