"""Text, sympy and files become claims here. Nothing is searched for, or decided."""
