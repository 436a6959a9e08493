"""Mathematics as people type it. The LaTeX reader builds on the same grammar."""
