"""The search for the best fit: what may change, the cost, and the way down."""
