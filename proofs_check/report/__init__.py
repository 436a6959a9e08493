"""The paper's check as a web page, and its errata as Markdown and LaTeX."""

from proofs_check.report.writing import Report, write_report

__all__ = ["Report", "write_report"]
