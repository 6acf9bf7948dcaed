"""A semidefinite bound for graphs without hard clauses: each vertex becomes a unit vector."""
