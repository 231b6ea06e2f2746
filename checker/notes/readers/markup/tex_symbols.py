"""What TeX's commands print."""

from __future__ import annotations


def _pairs(text: str) -> dict[str, str]:
    words = text.split()
    return dict(zip(words[::2], words[1::2], strict=True))


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


_GREEK = _pairs(
    """alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta θ iota ι kappa κ varkappa κ
    lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ρ sigma σ tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω"""
)
_SIGNS = _pairs(
    """cdot · cdotp · bullet · ast * times × div ÷ pm ± mp ∓ le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ lt < gt >
    ne ≠ neq ≠ approx ≈ simeq ≈ cong ≈ sim ~ equiv ≡ ll ≪ gg ≫ to → rightarrow → Rightarrow ⇒ implies ⇒ infty ∞
    sum ∑ prod ∏ int ∫ partial ∂ circ ° degree ° textdegree ° prime ' ldots … dots … cdots … No № textnumero №
    lbrace { rbrace } lbrack [ rbrack ] vert | lvert | rvert | mid | ell l in ∈ varnothing ⌀ diameter ⌀ slash /
    textminus − texttimes × textperiodcentered · textless < textgreater > textendash – textemdash — colon :
    { { } } % % & & # # _ _ $ $ lparen ( rparen )"""
)
_UNITS = _pairs(
    """metre m meter m gram g tonne t newton N pascal Pa joule J second s kilo k mega M giga G centi c milli m per /
    squared ² cubed ³ percent % celsius °C degreeCelsius °C kN kN kPa kPa MPa MPa kg kg mm mm cm cm"""
)
FUNCTIONS = _names("sin cos tan tg cot ctg arcsin arccos arctan arctg ln lg log exp max min")
_SPACES = _names(", ; : > enspace thinspace space hfill nobreakspace") | {" ", "\n"}
_SILENT = _names(
    """! - / displaystyle textstyle scriptstyle limits nolimits nonumber notag rm it bf sf tt em bfseries itshape
    left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr allowbreak hline relax"""
)
PRINTS = (
    _GREEK
    | {name.capitalize(): letter.upper() for name, letter in _GREEK.items()}
    | {"up" + name: letter for name, letter in _GREEK.items()}
    | _SIGNS
    | _UNITS
    | {name: name for name in FUNCTIONS}
    | dict.fromkeys(_SPACES, " ")
    | dict.fromkeys(_SILENT, "")
    | dict.fromkeys(("quad", "qquad"), " ")
)
FRACTIONS = _names("frac dfrac tfrac cfrac nicefrac sfrac")
TEXT_STYLES = _names("text textrm textit textbf textsf texttt textnormal textup emph mbox hbox makecell shortstack")
MATH_STYLES = _names(
    """mathrm mathit mathbf mathsf mathtt mathcal mathnormal boldsymbol bm operatorname boxed underline ensuremath
    mathop mathbin mathrel si unit"""
)
ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303", "vec": "\u20d7"}
# How many arguments, which print nothing that is a part of a calculation.
HIDDEN_ARGUMENTS = dict.fromkeys(
    _names(
        """label tag hspace vspace phantom hphantom vphantom color textcolor includegraphics cline cmidrule rowcolor
        cellcolor pagestyle thispagestyle footnote bibitem bibliography bibliographystyle input include url"""
    ),
    1,
) | {"setlength": 2, "setcounter": 2, "multirow": 2, "rule": 2, "renewcommand": 2, "addcontentsline": 3}
REFERENCES = _names("ref eqref pageref cite autoref cref")
