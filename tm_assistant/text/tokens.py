"""The token that both languages are analysed into."""

import re
from collections.abc import Sequence
from typing import NamedTuple

Span = tuple[int, int]
"""`[start, end)` in characters, unless a name or a docstring says tokens."""

CODE = "CODE"
"""The tag of a placeholder, identifier, URL or path, in both languages."""


class Token(NamedTuple):
    """An English word or a Korean morpheme. A tuple, since a corpus makes millions.

    `form` is the lookup key: the lower-case lemma, or the morpheme's base form (갖, 돕, ᆫ).
    `tag` is a Penn Treebank tag in English and a Kiwi (Sejong) tag in Korean, or `CODE`.
    Korean morphemes that share a syllable (합니다 is 하 + ᆸ니다) have overlapping spans.
    """

    form: str
    tag: str
    start: int
    end: int


def characters(tokens: Sequence[Token], span: Span) -> Span:
    """Where a span of tokens stands in their text."""
    return tokens[span[0]].start, tokens[span[1] - 1].end


def covering(tokens: Sequence[Token], span: Span) -> Span | None:
    """The tokens that overlap a span of characters, if any do."""
    inside = [at for at, token in enumerate(tokens) if token.start < span[1] and span[0] < token.end]
    return (inside[0], inside[-1] + 1) if inside else None


def covers(outer: Span, inner: Span) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def overlap(one: Span, another: Span) -> bool:
    return one[0] < another[1] and another[0] < one[1]


_WORD = r"[A-Za-z0-9_]"
VERBATIM = re.compile(
    rf"""
    (?P<code>
        (?:https?|ftp|file)://[!-~]*[A-Za-z0-9/=_#-]                             # URL
      | (?<![\w.+-])[A-Za-z0-9][A-Za-z0-9._+-]{{0,63}}@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+  # mail address
      | %(?:\d+\$|\({_WORD}+\))?[-+#0]?(?:\d+|\*)?(?:\.(?:\d+|\*))?(?:hh?|ll?|z)?[sdiufxXcpgelmrbo%]  # printf
      | (?<!\d)%L?(?:\d+|n(?![a-z])|[A-Za-z](?![A-Za-z]))                        # Qt, strftime
      | \$?\{{\{{?[A-Za-z0-9_.:!\[\]-]{{0,60}}\}}\}}?                            # format field
      | \$[A-Za-z_]{_WORD}*                                                      # shell variable
      | </?[A-Za-z][A-Za-z0-9_:-]*(?:\ [A-Za-z-]+="[^"<>]*")*\ ?/?>              # markup
      | (?<![^\s(\[\"'“‘|])--?[A-Za-z]{_WORD}*(?:-{_WORD}+)*                     # option
      | (?<![A-Za-z0-9_/.~가-힣])(?:~|\.{{1,2}})?(?:/[A-Za-z0-9_.-]*{_WORD})+/?  # path
      | \\[A-Za-z]{_WORD}*                                                       # escape
      | (?<!{_WORD})(?!(?i:e\.g|i\.e|a\.m|p\.m|u\.s|u\.k)\b)
        (?: [A-Za-z_]{_WORD}*(?:(?:\.|::)[A-Za-z_]{_WORD}*)+                     # dotted name
          | (?=[A-Za-z0-9]*_){_WORD}+                                            # snake_case
          | [A-Z]*[a-z]+[A-Z]{_WORD}*                                            # camelCase
          | [A-Za-z]+\d{_WORD}*(?:[.-]\d{_WORD}*)*                               # M8, v2.1
          | [A-Z]{{2,}}-\d{_WORD}*(?:-[A-Z0-9]+)*                                # UTF-8, XR-200
          | 0x[0-9A-Fa-f]+
          | [A-Za-z]+(?=\(\))
          | C(?:\+\+|\#)
        )(?:\(\))?
    )
    | (?P<number>(?<!{_WORD})(?:\d{{1,3}}(?:,\d{{3}})+(?!\d)|\d+)(?:\.\d+)*)
    """,
    re.VERBOSE | re.ASCII,
)
"""Strings that stay whole in both languages: group `code` or group `number`."""

_HINT = re.compile(r"[0-9_%{$<\\@/]|-[A-Za-z]|[A-Za-z](?:[.:]+[A-Za-z]|\(\)|\+\+|#)|[a-z][A-Z]")


def verbatim_strings(text: str) -> list[re.Match[str]]:
    """The matches of `VERBATIM`. That pattern is slow, so it starts at the first word with a hint of one."""
    hint = _HINT.search(text)
    return list(VERBATIM.finditer(text, text.rfind(" ", 0, hint.start()) + 1)) if hint else []
