"""The commands of LaTeX and amsmath that the reader knows, by what they do."""

from proofs_check.readers.latex.structure import commands
from proofs_check.readers.typed.names import GREEK


def _signs(table: dict[str, str]) -> dict[str, str]:
    return {word: sign for sign, words in table.items() for word in words.split()}


#: A comma between digits that TeX prints with no space after it.
COMMA = "{,}"
#: One spelling for each sign.
SIGNS = _signs(
    {
        "<=": r"\le \leq \leqslant \leqq ≤ ⩽",
        ">=": r"\ge \geq \geqslant \geqq ≥ ⩾",
        "<": r"\lt",
        ">": r"\gt",
        "==": "=",
        "!=": r"\ne \neq ≠",
        "<~": r"\lesssim ≲",
        ">~": r"\gtrsim ≳",
        ":=": r"\coloneqq \coloneq \triangleq \eqqcolon \defeq \eqdef ≔",
        "in": r"\in ∈",
        "*": r"\cdot \times \cdotp \ast · ⋅ ×",
        "/": r"\slash \div",
        "-": "− –",
        "∧": r"\wedge",
        "∨": r"\vee",
        "⌊": r"\lfloor",
        "⌋": r"\rfloor",
        "⌈": r"\lceil",
        "⌉": r"\rceil",
        "|": r"\vert",
        r"\|": r"\Vert \lVert \rVert \parallel",
        "[": r"\lbrack",
        "]": r"\rbrack",
        "(": r"\lparen",
        ")": r"\rparen",
        r"\{": r"\lbrace",
        r"\}": r"\rbrace",
        "{": r"\bgroup",
        "}": r"\egroup",
        ":": r"\colon \vcentcolon \ordinarycolon",
        "^": r"\sp",
        "_": r"\sb",
        "'": "′ ’",
        "∞": r"\infty",
        "...": r"\dots \ldots \cdots \dotsc \dotsb \dotsm …",
        r"\frac": r"\dfrac \tfrac \cfrac \nicefrac \sfrac",
        r"\binom": r"\dbinom \tbinom",
        r"\hat": r"\widehat",
        r"\tilde": r"\widetilde",
        r"\bar": r"\overline \widebar",
        r"\mathbb": r"\mathbbm \mathds \mathbh \Bbb \mathbbold",
        r"\mathbf": r"\bm \boldsymbol \pmb \bold \textbf",
        r"\ell": "ℓ",
        r"\varepsilon": "ε",
        r"\epsilon": "ϵ",
        r"\varphi": "φ",
        r"\phi": "ϕ",
        r"\mu": "µ",
    }
)
SIGNS = {letter: f"\\{name}" for name, letter in GREEK.items()} | SIGNS
LETTERS = commands(
    " ".join(GREEK) + " varepsilon vartheta varphi varrho varsigma varpi varkappa ell"
)
#: What each accent and alphabet adds to a variable's name.
DECORATIONS = {
    **{f"\\{name}": name for name in ("hat", "tilde", "bar", "check", "breve", "underline")},
    **{f"\\math{name}": name for name in ("cal", "scr", "frak")},
}
#: The raised signs that are part of a name.
RAISED = {"*": "star", r"\star": "star", r"\dagger": "dagger", r"\prime": "prime", r"\circ": "circ"}
#: The operators whose range is printed below them.
LARGE = commands("max min sup inf sum prod")
UPRIGHT = commands("mathrm mathsf mathtt mathit mathnormal operatorname")
TEXT = commands("text textrm textup textnormal textit textsf textsc texttt textsl emph mbox hbox")
#: The old switches that stand for a command with an argument, as in {\rm d}.
SWITCHES = {
    **{f"\\{old}": f"\\math{old}" for old in ("rm", "sf", "tt", "it", "bf", "cal")},
    r"\sc": r"\mathrm",
}
SIZES = commands(
    "left right middle mleft mright delimsize "
    + " ".join(size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", *"lrm"))
)
THIN = commands(", ; : ! > enspace thinspace medspace thickspace negthinspace") | {"\\ ", "~", " "}
WIDE = commands("quad qquad hfill hfil")
#: A dimension follows these, with no braces.
KERNS = commands("kern mkern hskip mskip vskip")
SILENT = commands(
    "nonumber notag displaystyle textstyle scriptstyle scriptscriptstyle limits nolimits qedhere "
    "allowbreak nobreak relax protect xspace mathstrut strut par small footnotesize scriptsize "
    "tiny normalsize large Large displaybreak allowdisplaybreaks qed MoveEqLeft numberthis / "
    "nonscript IEEEnonumber IEEEyesnumber smallskip medskip begingroup endgroup"
)
#: Their one argument is no part of the formula, but may bear on it.
NOTES = commands("label tag footnote noalign intertext shortintertext marginpar")
ASIDES = NOTES | commands(
    "vspace vadjust phantom hphantom vphantom color index stepcounter refstepcounter "
    "eqref ref cref Cref cite"
)
#: Their one argument stands for itself.
WRAPPERS = commands(
    "mathop mathrel mathbin mathopen mathclose mathord mathinner mathpunct ensuremath smash boxed "
    "lefteqn mathclap mathllap mathrlap shoveleft shoveright cramped Aboxed"
)
LAYOUT = SIZES | THIN | WIDE | KERNS | SILENT | ASIDES | WRAPPERS | commands("\\ hspace")
STANDARD = frozenset(
    {*SIGNS, *LETTERS, *DECORATIONS, *UPRIGHT, *TEXT} - commands("defeq eqdef sfrac nicefrac lt gt")
    | commands("log ln exp sqrt min max sinh cosh tanh frac binom sum prod int")
)

DISPLAYS = frozenset(
    name + star
    for name in (
        *("equation", "align", "eqnarray", "multline", "gather", "flalign", "alignat"),
        *("displaymath", "IEEEeqnarray", "dmath"),
    )
    for star in ("", "*")
)
#: Environments that only arrange the lines of a display.
INNER = frozenset({"split", "aligned", "gathered", "multlined", "alignedat", "lgathered"})
ENVIRONMENTS = frozenset(
    f"\\{side}{{{name}}}" for side in ("begin", "end") for name in (*DISPLAYS, *INNER, "cases")
)
#: What common packages define, as far as it bears on numbers.
PACKAGES = {
    "physics": r"""
        \DeclarePairedDelimiter\abs||  \DeclarePairedDelimiter\pqty()
        \DeclarePairedDelimiter\bqty[]  \DeclarePairedDelimiter\Bqty\{\}
        \def\qty{}  \def\dd#1{\mathrm{d}#1}
    """,
}
