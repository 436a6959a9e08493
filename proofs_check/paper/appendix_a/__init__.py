"""Appendix A: the tools for lower bounds."""
