"""Table 1: as printed, as derived, and as claims."""
