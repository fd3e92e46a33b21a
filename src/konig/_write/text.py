"""Words and labels that are safe to show."""

import re

LETTER = 7.6
"""The room that a letter of a label gets, in pixels."""

# Control characters, line separators, the marks that reverse the text after them, lone surrogates
# and non-characters: a terminal obeys some of them, and XML or UTF-8 cannot hold the rest.
_HIDDEN = r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def visible(value: object, longest: int | None = None) -> str:
    r"""Return a value as one line of text, with control characters spelt out. None is blank.

    >>> print(visible("a\x1b[2Jb"), visible("abcdefghij", 7))
    a\x1b[2Jb abc…hij
    """
    text = "" if value is None else re.sub(_HIDDEN, lambda found: ascii(found[0])[1:-1], str(value))
    if longest is None or len(text) <= longest:
        return text
    # Labels often differ only at the end, so the middle goes.
    return f"{text[: longest // 2]}…{text[len(text) - (longest - 1) // 2 :]}"
