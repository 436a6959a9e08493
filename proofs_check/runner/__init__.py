"""Schedules the search and the kernel, and saves, rechecks and compares their results."""
