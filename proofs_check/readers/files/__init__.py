"""Claims files and marked LaTeX sources: their keys, settings and steps, as claims."""
