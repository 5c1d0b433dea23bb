"""English-Korean entries in tiers of trust, and finding them in analysed text."""

from .entries import Entry, Lexicon, Tier, starter_entries, starter_lexicon
from .keys import english_key, korean_key, korean_root, korean_stem

__all__ = [
    "Entry",
    "Lexicon",
    "Tier",
    "english_key",
    "korean_key",
    "korean_root",
    "korean_stem",
    "starter_entries",
    "starter_lexicon",
]
