"""The signs and letters that stand for the statement language's ASCII, in formulas and in prose."""

import re
import unicodedata
from collections.abc import Iterator

RELATION_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "<~": "≲", "<": "<", ">": ">"}

_LOWER = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi"
_UPPER = "Gamma Delta Theta Lambda Sigma Phi Psi Omega"
#: Each Greek letter by its name, which is also its LaTeX command.
GREEK = {
    name: unicodedata.lookup(
        f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.replace('mbda', 'mda')}"
    )
    for name in f"{_LOWER} chi psi omega {_UPPER}".split()
}

#: The letters of which TeX has two shapes, and those that prose has no use for.
SHAPES = {"epsilon": "ϵ", "varepsilon": "ε", "phi": "ϕ", "varphi": "φ", "vartheta": "ϑ"}
SHAPES |= {"iota": "ι", "upsilon": "υ", "Xi": "Ξ", "Pi": "Π", "Upsilon": "Υ"}
#: The parts of a name that are printed over its letter, as in mu_hat, or raised beside it.
ACCENTS = {"hat": "\u0302", "tilde": "\u0303", "bar": "\u0304"}
RAISED = {"prime": "′", "star": "∗"}

_IN_PROSE = {**RELATION_SIGNS, ">~": "≳", **GREEK}
# A hyphen or a full stop beside a name makes it part of a claim's id, such as tau.at-least-2.
_SPELLED = re.compile(
    rf"[<>][=~]|[=!]=|(?<![A-Za-z.-])(?:{'|'.join(GREEK)})(?![A-Za-z]|[.-][a-z]{{2}})"
)
_GROUP = r"\((?:[^()]|\([^()]*\))*\)|\{[^{}]*\}"
_SCRIPT = re.compile(rf"(\^|(?:(?<=\b\w)|(?<=⌋))_)({_GROUP}|-?\d+(?:\.\d+)?|-?[^\W\d_]+)")


def prose(text: str) -> str:
    """A sentence with Greek letters and signs in place of their names."""
    return _SPELLED.sub(lambda match: _IN_PROSE[match[0]], text).replace(" - ", " − ")


def scripts(text: str) -> Iterator[tuple[str, str]]:
    """A sentence in runs, each marked `^` if it is raised, `_` if lowered, and otherwise ``."""
    parts = _SCRIPT.split(prose(text).replace("*", "·"))
    yield "", parts[0]
    for mark, script, rest in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        yield (
            mark,
            (script[1:-1] if script[0] in "({" else script).replace("-", "−").replace(" − ", "−"),
        )
        yield "", rest


def in_ascii(text: str) -> str:
    """The text with the signs of plain typesetting spelled out again."""
    marks = {"−": "-", "·": "*", "²": "^2", "³": "^3", "₂": "_2", "…": "...", "±": "+-"}
    marks |= {"⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")", "∈": "in", "ℤ": "Z", "ℓ": "ell"}
    marks |= {"∞": "inf"}
    marks |= {sign: name for name, sign in _IN_PROSE.items()}
    return "".join(marks.get(character, character) for character in text)
