"""What stands in brackets as a unit does, and is the symbol of the quantity, its argument, or a substance."""

import re

from .glossary import entries, spelling, symbols_of

# ln(T) is not in tesla.
ends_in_function = re.compile(r"(?<![A-Za-z])(?:ln|lg|log(?:10)?|exp|sin|cos|tan|sqrt)$").search
_IS_LABEL = re.compile(r"[A-Z][0-9](?:(?:[,+/]| or ).*)?|[0-9]{3}[A-Z][a-z]?").fullmatch  # V3 or 238U
_IS_NEVER_UNIT = re.compile("[EIQXYZqrxzαβδεηθκλνξρτφχψ]").fullmatch
_ELEMENT = (
    "A[cglrstu]|B[aeir]?|C[adelorsu]?|Dy|E[ru]|Fe?|G[ade]|H[efgo]?|I[nr]?|Kr?|L[aiu]|M[gno]|N[abdeip]?|Os?|P[bdortu]?"
    "|R[abehnu]|S[bceimnr]?|T[abcehilm]|U|V|W|Xe|Yb?|Z[nr]"
)
# As in c(NaOH), w(N), [Fe/H] and Cr(VI).
_IS_SUBSTANCE = re.compile(
    rf"(?:[cmnwxβρV]?\((?=[^)]*[a-z0-9+/])(?:(?:{_ELEMENT})[0-9]*[-+/]?)+|[cnwβ]\([BCFHKNOPS]"
    rf"|(?=[A-Z][a-z]|U)(?:{_ELEMENT})\((?:I{{2,3}}|IV|VI{{1,2}})|(?:As|Sb)\(V)\)"
).fullmatch
_IS_FORMULA = re.compile(rf"(?=.*[0-9])(?:(?:{_ELEMENT})[0-9]*){{2,}}").fullmatch
_IS_SHARE = re.compile(r"%.*|‰|pp[mb]|1|-|.*10.*|.+/.+").fullmatch


def is_no_unit_of(name: str, text: str, *, is_known: bool) -> bool:
    """As in ln(T), Time (t), x(t), Output (V3) and c(NaOH). `is_known` if the text is a unit's symbol."""
    is_symbol = text in symbols_of(name) or _IS_NEVER_UNIT(text)
    is_of_share = name.endswith(("urel", "Urel")) and not _IS_SHARE(text)
    is_of_time = text == "t" and name[-1:].isalpha() and spelling(name) not in ("m", *entries("mass"))
    is_label = _IS_LABEL(text) and not (text[1:2] == "2" and text[0].isalpha() and re.search(r"\^2|²|/", name + text))
    is_substance = (len(text) == 1 or not is_known) and (_IS_SUBSTANCE(f"{name}({text})") or _IS_FORMULA(text))
    return bool(ends_in_function(name) or is_symbol or is_of_share or is_of_time or is_label or is_substance)


def is_argument(text: str, of: str) -> bool:
    """Whether what is no known unit stands in its brackets as in U(I), u(gain), m(Δm) or 1/(a + b)."""
    is_symbol = len(text) == 1 or re.search(r"^[\\Δσ]|_|[a-z][0-9]{2}", text) or of in ("u", "σ") or "=" in of
    is_surely_symbol = re.fullmatch(r"[Δσ]\w'?|[^\W\d]_[0-9]", text)
    return of == "1/" or bool(is_surely_symbol or (is_symbol and of and of[-1] not in " ,/)]±-"))
