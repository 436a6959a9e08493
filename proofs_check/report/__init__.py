"""The check of any paper on a screen and as a web page, and its errata as Markdown and LaTeX."""
