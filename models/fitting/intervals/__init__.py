"""How sure a fit is: profile intervals, bands, and what the data cannot tell apart."""
