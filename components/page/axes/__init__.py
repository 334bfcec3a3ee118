"""The ranges of the figures' axes, and the menu that sets them."""
