"""The mathematics done on a model: one job a file."""
