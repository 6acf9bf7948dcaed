"""The trusted part of the checker.

Read it in this order: state, rules, bounds, covers, trees, classes, clauses, replay.
"""

from a2sat._build import guard

guard("certificate/kernel")
