"""Names that may not mean what they look like: some are refused, and some get a warning."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence

from grids import InputError
from proofs_check.kernel.syntax import BUILT_IN, NAMED

_SMALL = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_CAPITAL = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
#: Each Greek letter that looks like no Latin one, by its name.
GREEK = {
    name: unicodedata.lookup(
        f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.replace('mbda', 'mda')}"
    )
    for name in f"{_SMALL} {_CAPITAL}".split()
}
# Greek and Cyrillic letters that most fonts print exactly like Latin or Greek ones.
_LOOKS = str.maketrans(
    "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο" + "АВЕКМНОРСТХЅІЈаеорсухѕіјһԁ" + "ГПФфɛɑ",
    "ABEZHIKMNOPTYXo" + "ABEKMHOPCTXSIJaeopcyxsijhd" + "ΓΠΦφεα",
)
_WORD = re.compile(r"[^\W\d⁰-⁹¹²³][^\W⁰-⁹¹²³]*")
_LOWERED = re.compile("[₀-ₜᵢ-ᵪⱼ]+")
_FUNCTIONS = sorted({*BUILT_IN, *NAMED, "ln"} - {"if"}, key=len, reverse=True)
_CONSTANTS = {
    **dict.fromkeys(("inf", "Inf", "infty", "infinity", "Infinity", "oo"), "infinity"),
    **{"E": "the constant e", "PI": "the constant pi", "Pi": "the constant pi"},
}


def letters_of(name: str, variables: Collection[str]) -> list[str]:
    """The name cut into two or more of the other variables, or nothing if it cannot be."""
    cuts: dict[int, list[str]] = {0: []}
    for end in range(1, min(len(name), 40) + 1):
        for start in list(cuts):
            part = name[start:end]
            if part != name and part in variables:
                cuts.setdefault(end, [*cuts[start], part])
    return [] if name in GREEK else cuts.get(len(name), [])


def _look(name: str) -> str:
    name = _LOWERED.sub(lambda low: f"_{low[0]}", name)
    name = unicodedata.normalize("NFKC", name).translate(_LOOKS)
    stem, mark, rest = name.partition("_")
    return GREEK.get(stem.removeprefix("var"), stem) + mark + rest


def lowered(texts: Sequence[str]) -> dict[str, str]:
    """The names that are written with lowered letters, each as it is read and as it looks."""
    words = (word for text in texts for word in _WORD.findall(text) if _LOWERED.search(word))
    return {unicodedata.normalize("NFKC", word): _look(word) for word in words}


def check_look_alikes(texts: Sequence[str]) -> None:
    """Refuse two names that would be two variables, though they look like one."""
    seen = {name: (name, name) for name in ("e", *_FUNCTIONS)}
    for text in () if all(map(str.isascii, texts)) else texts:
        for word in _WORD.findall(text):
            name = unicodedata.normalize("NFKC", word)
            other, spelled = seen.setdefault(_look(word), (name, word))
            if (
                other != name
                and not (word + spelled).isascii()
                and {name, other} not in ({"pi", "π"}, {"Phi", "Φ"})
            ):
                both = f"{_told(word)} and {_told(spelled)}"
                raise InputError(f"{both} would be two variables; use one spelling")


def _told(word: str) -> str:
    odd = [unicodedata.name(c).lower() for c in word if c != c.translate(_LOOKS)]
    return f"{word} (with a {odd[0]})" if odd else word


def look_alikes(variables: Collection[str]) -> Iterator[str]:
    """A warning for each variable whose name looks like something else."""
    known = {*variables, "pi"}
    for name in sorted(variables):
        function = next((f for f in _FUNCTIONS if name.startswith(f)), "")
        rest = name.removeprefix(function)
        digits = re.fullmatch(r"(\D+)([23])", name)
        if name in _CONSTANTS:
            meant = _CONSTANTS[name]
        elif (function and (rest in known or rest.isdecimal() or letters_of(rest, known))) or (
            function in ("log", "ln", "sqrt", "exp") and len(rest) == 1
        ):
            meant = f"{function}({rest})"
        elif letters := letters_of(name, known) or _nearly_letters(name, variables):
            meant = "*".join(letters)
        elif digits and digits[1] in variables and f"{digits[1]}1" not in variables:
            meant = f"{digits[1]}^{digits[2]}"
        else:
            continue
        yield f"{name} is read as a variable of its own, and not as {meant}"


def _nearly_letters(name: str, variables: Collection[str]) -> list[str]:
    """Two letters, of which one is a variable: KT beside T."""
    two = len(name) == 2 and name.isalpha() and name not in GREEK
    return list(name) if two and any(letter in variables for letter in name) else []
