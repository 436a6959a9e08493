"""The sizes past which input is refused at once, so that no request can hang."""

MAX_DIGITS = 10**6
"""A horizon that is written out is at most 10^MAX_DIGITS; real points have as many digits."""

MAX_BATCHES = 10**5

MAX_TOTAL_DIGITS = 5 * 10**7
"""The limit on M times the digits of one point, which measures both the work and the output."""

MAX_EXPONENT_DIGITS = 1000
"""A horizon that is not written out may reach 10^(10^MAX_EXPONENT_DIGITS)."""

MAX_GAP_DIGITS = 10**4
"""The digits of a gap's numerator. Reducing longer fractions takes Python seconds."""

MAX_TOKENS = 100
"""The numbers, operators and brackets in one typed value."""

MAX_DESIGN_HORIZON = 10**18
MAX_DESIGN_BATCHES = 15
"""The reach of `policies.design`. It stands here so that `grid` can cite it without numpy."""
