"""The search for goals with sums, products and integrals. `tactic.prove` is its door."""
