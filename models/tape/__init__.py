"""Formulas as instruction tapes, run by one compiled kernel that serves every model."""
