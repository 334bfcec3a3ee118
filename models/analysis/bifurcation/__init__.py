"""How the outcome changes with parameters: branches, special points, cycles and regime maps."""
