"""a2sat beside its peers, and against its own targets. Start with ``python -m benchmarks``."""
