"""A bitset search for small vertex covers, and so for cliques and independent sets."""
