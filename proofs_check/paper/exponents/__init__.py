"""Section 2.5: the order of every point of the minimax grid."""
