"""Branches of equilibria, and the special points on them."""
