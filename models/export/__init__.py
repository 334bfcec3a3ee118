"""Results to take away: tables for a spreadsheet, and a script that needs only SciPy."""
