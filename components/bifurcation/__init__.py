"""What the bifurcation diagram, the regime map and the basins are made of."""
