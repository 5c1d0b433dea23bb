"""How much drafts gain over the stored match: from English with and without the grammar, and from Korean.

Usage: python benchmarks/drafts.py DATA
DATA holds memory-SET.tsv and memory-SET.queries.tsv (English, Korean) for the sets software and manual.
Queries with no match are left out, since they have no stored match to compare with.
"""

import sys
from pathlib import Path
from statistics import fmean

from measuring import Pair, chrf, mined, read_pairs

from tm_assistant.text.languages import Language
from tm_assistant.workspace import Workspace
from tm_assistant.workspace.translation import translating


def report(workspace: Workspace, queries: list[Pair], language: Language, *, grammar: bool = True) -> None:
    scores = []
    for en, ko in queries:
        source, wanted = (en, ko) if language == "en" else (ko, en)
        found = translating.suggest(workspace, source, language, translating.Options(grammar=grammar))
        if found.matches and found.draft:
            scores.append((chrf(found.matches[0].target, wanted), chrf(found.draft.text, wanted)))
    stored, drafted = (fmean(side) for side in zip(*scores, strict=True))
    worse = fmean(draft < match - 1 for match, draft in scores)
    print(
        f"  from {language}, grammar {'on ' if grammar else 'off'}: {len(scores)} of {len(queries)} matched,"
        f" chrF {stored:.2f} stored, {drafted:.2f} drafted, worse {worse:.3f}",
        flush=True,
    )


def main(data: Path) -> None:
    for name in ("software", "manual"):
        with mined(read_pairs(data / f"memory-{name}.tsv")) as workspace:
            queries = read_pairs(data / f"memory-{name}.queries.tsv")
            print(name)
            report(workspace, queries, "en")
            report(workspace, queries, "en", grammar=False)
            report(workspace, queries, "ko")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
