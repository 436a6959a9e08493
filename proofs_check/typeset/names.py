"""A variable's name as a letter with its marks. No two names are printed alike."""

import re

from proofs_check.typeset.boxes import Atom, Box, Row, Script
from proofs_check.typeset.symbols import ACCENTS, GREEK, RAISED, SHAPES

_MARKED = re.compile(rf"([^_]+)(?:_({'|'.join(ACCENTS)}))?(?:_({'|'.join(RAISED)}))?(?:_(.+))?")
_SHIFTED = re.compile(r"([^_]+)_(plus|minus)_([^_]+)")


def named(name: str, plain: bool) -> Box:
    stem, mark, rest = name.partition("_")
    letter = (GREEK | {"ell": "ℓ"} | ({} if plain else SHAPES)).get(stem, stem)
    found = _MARKED.fullmatch(name)
    if plain or not found or not mark or len(letter) > 1 or letter.isdigit():
        text = letter + mark + rest if plain or not mark else name
        return Atom("number" if text.isdigit() else "variable" if len(text) == 1 else "name", text)
    _, accent, raised, index = found.groups()
    base = Atom("variable", letter + ACCENTS.get(accent, ""))
    upper = (Atom("sign", RAISED[raised]),) if raised else ()
    return Script(base, _index(index) if index else (), upper) if index or upper else base


def _index(text: str) -> Row:
    if shifted := _SHIFTED.fullmatch(text):
        sign = Atom("operator", "+" if shifted[2] == "plus" else "−")
        return (named(shifted[1], False), sign, named(shifted[3], False))
    return (named(text, False),)
