"""One peer on one prepared file: ``peers.py NAME FILE``. Prints a2sat's JSON keys.

Each peer uses its own reader where it has one, and nothing but that peer is imported.
"""

import json
import sys
from collections.abc import Callable


def rc2(path: str) -> list[int] | None:
    from pysat.examples.rc2 import RC2
    from pysat.formula import WCNF

    model: list[int] | None = RC2(WCNF(from_file=path)).compute()
    return model


def rc2_stratified(path: str) -> list[int] | None:
    from pysat.examples.rc2 import RC2, RC2Stratified
    from pysat.formula import WCNF

    formula = WCNF(from_file=path)
    # Without soft clauses there are no strata, and the stratified solver gives no model.
    solver = RC2Stratified if formula.soft else RC2
    model: list[int] | None = solver(formula, adapt=True, exhaust=True, minz=True).compute()
    return model


def cpsat(path: str) -> list[int] | None:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    with open(path, encoding="ascii") as file:
        _, _, size, _, top = next(file).split()
        variables = {number: model.new_bool_var("") for number in range(1, int(size) + 1)}
        paid, weights = [], []
        for line in file:
            weight, *numbers, _ = map(int, line.split())
            literals = [variables[n] if n > 0 else ~variables[-n] for n in numbers]
            if weight == int(top):
                model.add_bool_or(literals)
                continue
            weights.append(weight)
            if len(literals) == 1:
                paid.append(~literals[0])
            else:
                paid.append(model.new_bool_var(""))
                model.add_bool_or([*literals, paid[-1]])
    model.minimize(cp_model.LinearExpr.weighted_sum(paid, weights))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.absolute_gap_limit = 0
    status = solver.solve(model)
    if status == cp_model.INFEASIBLE:
        return None
    if status != cp_model.OPTIMAL:
        sys.exit(f"CP-SAT ended with {solver.status_name(status)}")
    return [n if solver.boolean_value(variable) else -n for n, variable in variables.items()]


def toulbar2(path: str) -> list[int] | None:
    import pytoulbar2

    network = pytoulbar2.CFN()
    try:
        network.Read(path)
    except network.Contradiction:
        return None
    result = network.Solve()
    return None if result is None else [n if on else -n for n, on in enumerate(result[0], 1)]


PEERS: dict[str, Callable[[str], list[int] | None]] = {
    "rc2": rc2,
    "rc2-stratified": rc2_stratified,
    "cpsat": cpsat,
    "toulbar2": toulbar2,
}
PACKAGES = {
    "rc2": "python-sat",
    "rc2-stratified": "python-sat",
    "cpsat": "ortools",
    "toulbar2": "pytoulbar2",
}

if __name__ == "__main__":
    found = PEERS[sys.argv[1]](sys.argv[2])
    print(json.dumps({"status": "infeasible" if found is None else "optimal", "assignment": found}))
