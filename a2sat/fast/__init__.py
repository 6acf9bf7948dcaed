"""The default engine: reduce, pack, relax, branch. docs/engine.md maps its files.

Vertex v has the literals 2v and 2v + 1, its negation. Vertex 0, the root, is always false.
Floats only guide; every bound that prunes is computed in Python's unbounded integers.
"""

from a2sat._build import guard

guard("fast")
