"""Families of a periodic model's periodic solutions, and its diagram."""
