"""English affixes, the base words under them, and the Korean affixes that answer to them."""

from dataclasses import dataclass
from functools import cache, lru_cache

from ..resources import data_rows
from ..text.english import lemmas

_SHORTEST_STEM = 3


@dataclass(frozen=True, slots=True)
class Derivation:
    """One way to read an English word as an affix on a base."""

    bases: tuple[str, ...]
    korean_prefixes: tuple[str, ...]
    korean_suffixes: tuple[str, ...]

    @property
    def negates(self) -> bool:
        return "없" in self.korean_suffixes or "않" in self.korean_suffixes


@cache
def _rows() -> list[list[str]]:
    return data_rows("alignment/affixes.tsv")


def is_prefix(letters: str) -> bool:
    return any(affix == f"{letters}-" for affix, _, _ in _rows())


@lru_cache(maxsize=1 << 16)
def derivations(word: str) -> tuple[Derivation, ...]:
    """`unallocated` is un- on `allocate`, which Korean renders with 미-, -지 않다 and the like."""
    found = []
    for affix, endings, korean in _rows():
        if affix.strip("-") not in word:
            continue
        is_suffix = affix.startswith("-")
        stem = word.removesuffix(affix[1:]) if is_suffix else word.removeprefix(affix[:-1]).lstrip("- ")
        if stem == word or len(stem) < _SHORTEST_STEM:
            continue
        bases = (
            [stem + ending.strip("-") for ending in endings.split()] if is_suffix else sorted(lemmas(stem))
        )
        prefixes = tuple(k[:-1] for k in korean.split() if k.endswith("-"))
        suffixes = tuple(k[1:] for k in korean.split() if k.startswith("-"))
        found.append(Derivation(tuple(bases), prefixes, suffixes))
    return tuple(found)
