"""From the syntax of a draft's formulas to SymPy's expressions."""
