"""Where the page's requests arrive."""
