"""Folding the variants of an English term into candidates, each with the evidence for it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import log

from ..align.links import Method
from ..align.loans import loan_similarity
from ..lexicon import Lexicon, Tier, korean_root
from ..text.hangul import has_hangul
from .scoring import Evidence
from .sightings import (
    BARE_VERB,
    CONFIDENCE,
    CONTAINER,
    CONTAINER_SQUARED,
    COUNT,
    FULL_CONFIDENCE,
    INFLECTED,
    METHODS,
    TRAITS,
    Family,
    Variant,
    VariantTally,
    family,
)
from .worth import Usage, worth

FEEDBACK_COUNT = 2
"""Pairs presumed this often join the lexicon as provisional entries, as in the paper."""

_WHOLE, _HEAD, _LOOSE, _UNCOVERED, _GUESSED, _ALONE, _GLOSSED, _NAME, _PLAIN_MODIFIER = TRAITS.values()
_PARTICLE = re.compile("(?:들|으로|로|의|을|를|은|는|에서|에|와|과|이|가)$")
_LOWER_CASE_SHARE = 0.3
"""A name is taken for a common word now and then, at the start of a sentence. A common word is so more often."""
_ADNOMINAL = re.compile("[한된는은운인의른린진큰긴빈할될] ")
_HEAD_SHARE = 0.1
_RARITY = -0.7
"""An exponent. What is known of a pair from outside matters less, the more the corpus itself says of the term."""
_UNCOVERED_FADES = 1.3
"""An exponent. A word that goes without a link time after time is one that Korean leaves unsaid."""
_UNSEEN = 0.5
"""Added to what a share is taken of, so that one of one is less than ten of ten."""
_LARGEST_LOG_COUNT = 4.0
_FEEDS_BACK = [METHODS[m] for m in (Method.PARENTHESIS, Method.SPELLING, Method.POSITION)]
_BITS = [(1 << method, column) for method, column in METHODS.items() if method is not Method.FEEDBACK]


@dataclass(frozen=True, slots=True)
class Unscored:
    """A candidate before it is scored."""

    en_key: str
    ko_key: str
    en: str
    ko: str
    word_class: str
    count: int
    total: int
    """Occurrences of the English term, whatever their translation."""
    methods: int
    provisional: bool
    evidence: Evidence
    worth: float
    shelf: str
    """`known`, `verbatim` or `weak`; empty where the score decides between the queue and the weak tail."""


def fold(
    variants: Sequence[VariantTally],
    korean_counts: Mapping[str, int],
    word_counts: Mapping[str, int],
    lexicon: Lexicon,
) -> Iterator[Unscored]:
    """The candidates of one English term.

    `korean_counts` tells how often each Korean key stands for any term, and `word_counts` how often
    each English word occurs.
    """
    words = variants[0].en_key.split()
    rarest = min((word_counts[word] for word in words if word_counts.get(word)), default=0)
    total = _count(variants)
    families, by_root = _families(variants)
    leader = max(by_root.values(), default=0)
    for (root, is_predicate), members in families.items():
        if is_predicate and all(member.variant.word_class == BARE_VERB for member in members):
            # Never seen as a verb, so 하다 was a guess: keep the noun, unless that is listed anyway.
            if (root, False) in families:
                continue
            members = [_as_noun(member) for member in members]
        sums = members[0].tallies
        if len(members) > 1:
            sums = tuple(map(sum, zip(*(member.tallies for member in members), strict=True)))
        korean_total = max(sum(korean_counts.get(key, 0) for key in {m.ko_key for m in members}), sums[COUNT])
        shares = _Shares(by_root[root], leader, total, korean_total, max(rarest, total))
        yield _unscored(_usual(members, root), members, sums, shares, lexicon)


def _count(variants: Sequence[VariantTally]) -> int:
    return sum(variant.tallies[COUNT] for variant in variants)


def _families(variants: Sequence[VariantTally]) -> tuple[dict[Family, list[VariantTally]], dict[str, int]]:
    """The variants of each candidate, and how often each Korean root occurs in any word class."""
    families: dict[Family, list[VariantTally]] = {}
    by_root: dict[str, int] = {}
    for variant in variants:
        if variant.ko_key:
            key = family(variant.variant.ko, variant.variant.word_class)
            families.setdefault(key, []).append(variant)
            by_root[key[0]] = by_root.get(key[0], 0) + variant.tallies[COUNT]
    for (root, is_predicate), members in list(families.items()):
        # Kiwi may take a particle for part of an unknown word: 슬래시로 beside 슬래시.
        bare = _PARTICLE.sub("", root)
        is_glued = not is_predicate and bare != root and (bare, False) in families
        if is_glued and (len(bare) > 2 or by_root[bare] > by_root[root]):
            families[bare, False] += families.pop((root, False))
            by_root[bare] += _count(members)
    return families, by_root


def _usual(members: list[VariantTally], root: str) -> VariantTally:
    """The commonest wording, of those that were not guessed and have no particle glued on."""

    def merit(member: VariantTally) -> tuple[bool, bool, int, Variant]:
        variant = member.variant
        return (
            variant.word_class != BARE_VERB,
            korean_root(variant.ko) == root,
            member.tallies[COUNT],
            variant,
        )

    return max(members, key=merit)


def _as_noun(member: VariantTally) -> VariantTally:
    variant = member.variant._replace(ko=member.variant.ko.removesuffix("하다"), word_class="v")
    return VariantTally(variant, member.en_key, member.ko_key.removesuffix("하다"), member.tallies)


@dataclass(frozen=True, slots=True)
class _Shares:
    together: int
    leader: int
    english: int
    korean: int
    rarest_word: int


def _is_fragment(sums: Sequence[int], words: int) -> bool:
    """Whether it always stands inside the same longer phrase, or is a phrase that hardly ever ends one."""
    has_one_container = sums[CONTAINER] ** 2 == sums[COUNT] * sums[CONTAINER_SQUARED]  # No variance.
    return (not sums[_WHOLE] and has_one_container) or (words > 1 and sums[_HEAD] < _HEAD_SHARE * sums[COUNT])


def _unscored(
    usual: VariantTally, members: list[VariantTally], sums: Sequence[int], shares: _Shares, lexicon: Lexicon
) -> Unscored:
    count, ko = sums[COUNT], usual.variant.ko
    lower = [m for m in members if m.variant.en.islower()]
    is_lower = _count(lower) >= _LOWER_CASE_SHARE * count
    en = max(lower if is_lower else members, key=lambda m: (m.tallies[COUNT], m.variant)).variant.en
    word_class = {INFLECTED: "adj", BARE_VERB: "v"}.get(usual.variant.word_class, usual.variant.word_class)
    words = usual.en_key.split()
    entries = [e for e in lexicon.listed_under(usual.en_key) if korean_root(e.ko) == korean_root(ko)]
    is_copied = not has_hangul(ko)
    sounds_alike = len(words) == 1 and not is_copied and loan_similarity(en, korean_root(ko)) > 0
    is_fragment = not sums[_GLOSSED] and _is_fragment(sums, len(words))

    rarity = shares.leader**_RARITY

    def share(method: Method) -> float:
        return sums[METHODS[method]] / count

    evidence = Evidence(
        share=shares.together / (shares.english + _UNSEEN),
        lead=shares.together / shares.leader,
        reverse_share=count / (shares.korean + _UNSEEN),
        frequency=min(log(shares.together), _LARGEST_LOG_COUNT),
        confidence=sums[CONFIDENCE] / count / FULL_CONFIDENCE,
        listed=bool(entries) * rarity,
        sounds_alike=sounds_alike * rarity,
        glossed=(sums[_GLOSSED] > 0) * rarity,
        alone=(sums[_ALONE] > 0) * rarity,
        lexicon=share(Method.LEXICON),
        statistics=share(Method.STATISTICS),
        spelling=share(Method.SPELLING),
        position=share(Method.POSITION) + share(Method.FEEDBACK),
        affix=share(Method.AFFIX),
        word_class=share(Method.WORD_CLASS),
        loose=sums[_LOOSE] / count,
        uncovered=sums[_UNCOVERED] / count**_UNCOVERED_FADES,
        guessed=sums[_GUESSED] / count,
        lopsided=float(len(words) > len(ko.split()) and not entries) * rarity,
        fragment=float(is_fragment),
        phrase=float(len(words) > 1),
        predicate=float(usual.variant.word_class != "n"),
        part_copied=0.0 if is_copied else share(Method.IDENTICAL),
    )
    has_as_many_words = len(words) > 1 and len(ko.split()) >= len(en.replace(" of ", " ").split())
    usage = Usage(
        words=words,
        word_class=usual.variant.word_class,
        count=count,
        whole=sums[_WHOLE],
        alone=sums[_ALONE],
        glossed=sums[_GLOSSED],
        is_name=sums[_NAME] > (1 - _LOWER_CASE_SHARE) * count,
        has_plain_modifier=2 * sums[_PLAIN_MODIFIER] > count,
        is_copied=is_copied,
        part_copied=evidence.part_copied,
        is_listed=bool(entries),
        sounds_alike=sounds_alike,
        is_fragment=is_fragment,
        is_word_for_word=has_as_many_words and not sums[_GUESSED],
        is_compound=not _ADNOMINAL.search(ko),
        lead=evidence.lead,
        cohesion=shares.english / (shares.rarest_word + 1),
    )
    is_known = any(entry.tier in (Tier.STARTER, Tier.IMPORTED) for entry in entries)
    presumed = sum(sums[column] for column in _FEEDS_BACK)
    return Unscored(
        en_key=usual.en_key,
        ko_key=usual.ko_key,
        en=en,
        ko=ko,
        word_class=word_class,
        count=count,
        total=shares.english,
        methods=sum(bit for bit, column in _BITS if sums[column]) | sounds_alike << Method.SOUND,
        provisional=len(words) == 1 and not entries and presumed >= FEEDBACK_COUNT,
        evidence=evidence,
        worth=worth(usage, lexicon),
        shelf="verbatim" if is_copied else "known" if is_known else "weak" if usage.is_incidental else "",
    )
