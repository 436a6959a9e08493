"""Minimax grids that Theorem 3 covers, as examples and witnesses. The kernel checks each."""

from proofs_check.paper.minimax.parameter import CHOSEN_POINT

#: The grid with T = 10^11 and M = 2, and the gap 0 on it.
ON_TWO_BATCHES = {**CHOSEN_POINT, "t(j)": "if(j < 1, 0, if(j < 2, 34199518, 10^11))"}
AT_ZERO_GAP = {**ON_TWO_BATCHES, "Delta": "0", "tau": "10^11", "m": "1"}

#: A gap that t(1) pulls just fail to detect, on the grid with T = 10^42 and M = 4. There t(1) is
#: 0.7 below u(1), and t(2) is worked out from u(1).
JUST_UNDETECTED = {
    "T": "10^42",
    "M": "4",
    "a": "(2*10^42)^(8/15)*log(2*10^42)^(1/5)",
    "t(j)": "if(j < 1, 0, if(j < 2, 90836973753012819530786, "
    "if(j < 3, 4102294525489422564263809029864638, "
    "if(j < 4, 1300793165789670626412986130730204309258, 10^42))))",
    "Delta": "354287477658569340944718/10^33",
    "tau": "90836973753012819530787",
    "m": "2",
}

# The grid with T = 10^21 and M = 3, for a gap with m = 1 and a gap with m = 2.
_ON_THREE_BATCHES = {
    "T": "10^21",
    "M": "3",
    "a": "(2*10^21)^(4/7)*(15/7*log(2*10^21))^(1/7)",
    "t(j)": "if(j < 1, 0, if(j < 2, 2889472058774, if(j < 3, 1088650751632647132, 10^21)))",
}
WIDE_GAP = {**_ON_THREE_BATCHES, "Delta": "1", "tau": "10194", "m": "1"}
NARROW_GAP = {**_ON_THREE_BATCHES, "Delta": "1/10^5", "tau": "45076606970897", "m": "2"}
