"""Lessons: data files of steps whose answers are computed from the model."""
