"""The time to find expressions, and how many of them a human translation confirms.

    python benchmarks/expressions.py DATA_FOLDER

The folder holds words-background.tsv and large.tsv.gz: English and Korean, one pair a line.
"""

import json
import sys
import time
from pathlib import Path

from measuring import Pair, read_pairs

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


def measure(finder: Finder, name: str, pairs: list[Pair]) -> None:
    en, ko = zip(*pairs, strict=True)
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
    measure(finder, "news", read_pairs(folder / "words-background.tsv"))
    measure(finder, "large", read_pairs(folder / "large.tsv.gz")[::EVERY])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
