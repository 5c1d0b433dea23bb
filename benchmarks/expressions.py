"""The time to find expressions, and how many of them a human translation confirms.

    python benchmarks/expressions.py DATA_FOLDER

The folder holds words-background.tsv and large.tsv.gz: English and Korean, one pair a line.
"""

import gzip
import json
import sys
import time
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from tm_assistant.expressions import library
from tm_assistant.expressions.comparison import unmatched
from tm_assistant.expressions.finder import Finder
from tm_assistant.text import english, korean
from tm_assistant.text.languages import Language
from tm_assistant.text.tokens import Token

Analysed = tuple[str, list[Token]]

EVERY = 10
"""One pair in so many of the large corpus is used."""


def microseconds(finder: Finder, language: Language, sentences: list[Analysed]) -> float:
    start = time.process_time()
    for text, tokens in sentences:
        finder.find(text, tokens, language)
    return round((time.process_time() - start) / max(len(sentences), 1) * 1e6, 1)


def measure(finder: Finder, name: str, lines: Iterable[str]) -> None:
    en, ko = zip(*(line.rstrip("\n").split("\t")[:2] for line in lines), strict=True)
    sides: dict[Language, list[Analysed]] = {
        "en": [(text, english.analyse(text)) for text in en],
        "ko": list(zip(ko, korean.analyse_many(ko), strict=True)),
    }
    figures: dict[str, object] = {"corpus": name, "pairs": len(en)}
    found = {}
    for language, sentences in sides.items():
        found[language] = [finder.find(*one, language, tentative=True) for one in sentences]
        holds = [bool(finder.find(*one, language)) for one in sentences]
        for label, wanted in (("without", False), ("with", True)):
            chosen = [one for one, has in zip(sentences, holds, strict=True) if has == wanted]
            figures[f"{language}_us_{label}"] = microseconds(finder, language, chosen)
    both = list(zip(found["ko"], found["en"], strict=True))
    figures["korean_expressions"] = sum(not one.tentative for ours, _ in both for one in ours)
    figures["korean_unmatched"] = sum(len(unmatched(ours, theirs)) for ours, theirs in both)
    print(json.dumps(figures))


def main(folder: Path) -> None:
    start = time.process_time()
    finder = Finder(library.built_in())
    finder.find("", [], "en")
    finder.find("", [], "ko")
    print(json.dumps({"build_ms": round((time.process_time() - start) * 1e3)}))
    with (folder / "words-background.tsv").open(encoding="utf-8") as lines:
        measure(finder, "news", lines)
    with gzip.open(folder / "large.tsv.gz", "rt", encoding="utf-8") as lines:
        measure(finder, "large", islice(lines, 0, None, EVERY))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
