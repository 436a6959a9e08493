"""What we would tell the authors: the errors by cause and consequence, in the paper's notation."""
