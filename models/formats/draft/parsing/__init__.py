"""From a source's bytes to the syntax of its formulas."""
