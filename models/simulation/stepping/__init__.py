"""The one stepping loop, and the kernels that it is made of."""
