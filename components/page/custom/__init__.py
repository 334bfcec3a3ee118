"""The page for a user's own model."""
