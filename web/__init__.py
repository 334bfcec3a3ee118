"""The HTTP side: the JSON API, limits and headers."""
