"""Long work: how it is queued, run in other processes, and streamed to a page."""
