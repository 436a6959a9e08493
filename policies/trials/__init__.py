"""A trial's outcomes, from a table as spreadsheets save it."""
