"""Shares one search among processes, and saves it. docs/parallel.md describes both.

A worker searches a subproblem for a while, and hands back what is left as smaller ones. The
caller's process keeps them in a tree, and splices their steps into one certificate.
"""
