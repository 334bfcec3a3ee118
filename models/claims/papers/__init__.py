"""The claims of each paper, in a module named after its model's slug."""
