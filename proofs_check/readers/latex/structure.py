"""The commands that bring in a file, hide text, or set it apart."""

import re


def commands(names: str) -> frozenset[str]:
    return frozenset(f"\\{name}" for name in names.split())


#: Put before a command to mean the built-in one, whatever is defined under its name later.
ORIGINAL = "\\original "
MARK = re.compile(r"%+\s*(check|setting)\s*(:.*)?$", re.IGNORECASE)
#: A folder comes before the file: from the main file's, or with `sub` from the current one.
IMPORTS = commands("import subimport inputfrom subinputfrom includefrom subincludefrom")
SUBFILES = commands("subfile subfileinclude includestandalone")
INPUTS = IMPORTS | SUBFILES | commands("input include @input @@input expandableinput")
FILE_TESTS = commands("IfFileExists InputIfFileExists")
#: Their argument is neither a file to be read nor running text.
NAMING = re.compile(
    r"\\(label|(?!input|load)\w*ref|\w*cite\w*|index|\w*color|(sub)*(section|paragraph)|chapter"
    r"|\w*bib\w*|include(graphics|pdf|only)|externaldocument|lstinputlisting|[vV]erbatim[iI]nput)$"
)
#: A command, or a macro's text, that only colours or frames its argument.
FRAME = re.compile(r"(\\\w*color( ?\{[^{}]*\})?|\\(\w*box|centerline|\w*added|DIFadd)\b|#1|[{} ])*")
PACKAGES = {r"\usepackage": ".sty", r"\RequirePackage": ".sty"}
PACKAGES |= {r"\documentclass": ".cls", r"\LoadClass": ".cls"}
#: Their argument is no part of the sentence, so a mark from outside passes over it.
ASIDES = commands(
    "footnote footnotetext thanks marginpar marginnote sidenote todo fxnote fixme phantom hphantom "
    "vphantom index pdfcomment"
)
#: So it does over these, unless the paper has a definition of its own.
STRIKERS = commands("comment ignore hide sout xout st deleted")
SECTIONS = commands("part chapter section subsection subsubsection appendix")
#: What these take may never be printed.
BOXES = commands("setbox sbox savebox begin{lrbox}")
#: What a macro may do, itself or through others: nothing that matters outside a formula; hide or
#: bring in text; open or close a formula, a file or a definition.
PLAIN, IN_PROSE, STRUCTURAL = range(3)
#: A macro that holds one of these is expanded in prose too.
ACTIVE = INPUTS | FILE_TESTS | ASIDES | STRIKERS | BOXES | commands("endinput usepackage")
BUILT_IN = r"""\def\@gobble#1{}\def\@gobbletwo#1#2{}\def\@firstofone#1{#1}\def\@firstoftwo#1#2{#1}
    \def\@secondoftwo#1#2{#2}\newcommand\replaced[3][]{#2}\excludecomment{comment}"""
