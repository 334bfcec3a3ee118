"""What is observed, what a model expects of it, and how likely the one is given the other."""
