"""The error for a failed check, with a program that shows the failure again."""

from collections.abc import Mapping
from functools import partial
from typing import TypeAlias

import attrs
from pyrsistent import PVector

from a2sat.model.errors import CheckError
from a2sat.paper import Asat, Clause, Cnf, LiteralSet, No, Node, Walk
from proofs.verdicts import Verdict, Violated, Witness

Check: TypeAlias = partial[Verdict]
"""A predicate with its arguments."""


class ViolationError(CheckError):
    """A result of the paper failed, which points to a fault in the code that was checked.

    ``step`` is the step of FindCS, if the check was made at one. ``way`` leads there from the root.
    ``snippet`` is a program that applies the predicate to the same values.
    """

    def __init__(
        self, verdict: Violated, step: int | None, way: tuple[str, ...], snippet: str
    ) -> None:
        super().__init__(verdict, step, way, snippet)
        self.verdict = verdict
        self.step = step
        self.way = way
        self.snippet = snippet

    @property
    def result(self) -> str:
        return self.verdict.result

    @property
    def witness(self) -> Witness:
        return self.verdict.witness

    def __str__(self) -> str:
        place = "" if self.step is None else f" at Step {self.step}"
        lines = [f"{self.result} is violated{place}: {self.verdict.reason}"]
        lines.append(f"way from the root: {'; '.join(self.way) or 'this is the root'}")
        lines.append(f"witness: {'the values below' if self.witness is None else self.witness}")
        return "\n".join([*lines, "to reproduce it:", "", self.snippet])


def snippet_of(check: Check) -> str:
    """A program that prints the check's verdict."""
    writer = _Writer()
    arguments = [writer.source(value) for value in check.args]
    arguments += [f"{key}={writer.source(value)}" for key, value in check.keywords.items()]
    name = check.func.__name__
    writer.imports.add((check.func.__module__, name))
    imports = [f"from {module} import {imported}" for module, imported in sorted(writer.imports)]
    call = f"verdict = {name}({', '.join(arguments)})"
    return "\n".join([*imports, "", *writer.statements, call, "print(verdict)"])


class _Writer:
    """Writes values in full. Formulas and nodes get names, so that nothing nests deeply."""

    def __init__(self) -> None:
        self.imports: set[tuple[str, str]] = set()
        self.statements: list[str] = []
        self._formulas: dict[Cnf, str] = {}
        self._nodes: dict[int, str] = {}

    def source(self, value: object) -> str:
        match value:
            case No():
                self.imports.add(("a2sat.paper", "NO"))
                return "NO"
            case Cnf():
                if value not in self._formulas:
                    self._formulas[value] = self._named(f"{self._kind(value)}.of({[*value.pairs]})")
                return self._formulas[value]
            case Node():
                if id(value) not in self._nodes:
                    for node in reversed(list(value)):
                        self._nodes[id(node)] = self._named(self._constructed(node))
                return self._nodes[id(value)]
            case LiteralSet():
                return f"{self._kind(value)}.of({list(value)})"
            case Walk():
                return f"{self._kind(value)}.of({list(value.entries)})"
            case Clause():
                return f"{self._kind(value)}{value.literals}"
            case Asat():
                clauses = [clause.literals for clause in value.clauses]
                return f"{self._kind(value)}({clauses}, {value.k}, {list(value.weights)})"
            case Mapping():
                items = (f"{self.source(key)}: {self.source(value[key])}" for key in sorted(value))
                return f"{{{', '.join(items)}}}"
            case tuple() | list() | PVector():
                items = (self.source(item) for item in value)
                return f"({', '.join(items)}{',' if len(value) == 1 else ''})"
        return self._constructed(value)

    def _constructed(self, value: object) -> str:
        kind = type(value)
        if not attrs.has(kind):
            return repr(value)
        fields = [self.source(getattr(value, f.name)) for f in attrs.fields(kind) if f.init]
        return f"{self._kind(value)}({', '.join(fields)})"

    def _kind(self, value: object) -> str:
        kind = type(value)
        package = "a2sat.paper" if kind.__module__.startswith("a2sat.") else "proofs"
        self.imports.add((package, kind.__name__))
        return kind.__name__

    def _named(self, source: str) -> str:
        name = f"value_{len(self.statements) + 1}"
        self.statements.append(f"{name} = {source}")
        return name
