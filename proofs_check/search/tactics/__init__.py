"""One file for each family of moves. A tactic offers options, and the engine tries them."""
