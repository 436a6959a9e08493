"""Figure 2 and the plots of regret."""
