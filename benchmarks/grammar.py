"""What keyed rules cost, and how good a draft the grammar assembles with no example.

    python benchmarks/grammar.py DATA_FOLDER [keyed] [assembled]

The folder holds memory-software.tsv (English, Korean). drafts.py measures what the grammar adds to repair.
"""

import json
import random
import re
import sys
import time
from collections import Counter
from pathlib import Path
from statistics import mean

from measuring import chrf, mined, read_pairs, scratch
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from tm_assistant.grammar.loading import parse_users
from tm_assistant.grammar.transfer import Transfer, lexicon_look_up
from tm_assistant.lexicon import starter_lexicon
from tm_assistant.text import english
from tm_assistant.workspace.translation import translating

UNSEEN = 500
MATCH = 0.6


def unseen_messages(rows, count):
    """Messages of 2 to 8 words that no other source matches by 60% of its words."""
    words = [re.findall(r"\w+", en.lower()) for en, _ in rows]
    order = [at for at, (en, _) in enumerate(rows) if 2 <= len(en.split()) <= 8]
    random.Random(0).shuffle(order)
    found, likeness = [], Levenshtein.normalized_similarity
    for at in order:
        near = process.extract(words[at], words, scorer=likeness, score_cutoff=MATCH - 1e-6, limit=2)
        if len(near) == 1:
            found.append(rows[at])
        if len(found) == count:
            break
    return found


def word_for_word(workspace, text, source):
    """The look-up that the grammar gets, in source order and in place. 저장하다 is given as 저장."""
    vocabulary = translating.vocabulary(workspace, text, source)
    sentence, words = vocabulary.sentence, []
    for at in range(len(sentence)):
        if sentence.content[at] and (found := vocabulary.renderings((at, at + 1))):
            words.append(re.sub("(?<=..)(하다|되다)$", "", found[0].text))
        elif sentence.content[at] or sentence.is_mark(at):
            words.append(sentence.words[at])
    joined = " ".join(words)
    return joined[:1].upper() + joined[1:] if source == "ko" else joined


def assembled(folder):
    rows = read_pairs(folder / "memory-software.tsv")
    unseen = unseen_messages(rows, UNSEEN)
    with mined(dict.fromkeys(row for row in rows if row not in unseen)) as workspace:
        stored = Counter(ko for _, ko in rows)
        for source, cases in (("en", unseen), ("ko", [(ko, en) for en, ko in unseen if stored[ko] == 1])):
            yield {"part": "assembled", "from": source} | against_word_for_word(workspace, source, cases)


def against_word_for_word(workspace, source, cases):
    """Only an identical source may match, and a message that gets no draft scores 0."""
    options = translating.Options(threshold=100, split=False)
    drafts = [translating.suggest(workspace, text, source, options).draft for text, _ in cases]
    texts = [draft.text if draft and draft.basis == "assembled" else "" for draft in drafts]
    plain = [word_for_word(workspace, text, source) for text, _ in cases]
    wanted = [target for _, target in cases]
    return {
        "messages": len(cases),
        "with_draft": sum(map(bool, texts)),
        "chrf_assembled": round(mean(map(chrf, texts, wanted)), 1),
        "chrf_word_for_word": round(mean(map(chrf, plain, wanted)), 1),
    }


def keyed(folder):
    """Keyed by the commonest nouns first, so that with 10,000 rules every noun has one that fires."""
    texts = [en for en, _ in read_pairs(folder / "memory-software.tsv")[::30] if 2 <= len(en.split()) <= 8]
    phrases = [(text, english.analyse(text)) for text in texts]
    nouns = Counter(token.form for _, tokens in phrases for token in tokens if token.tag == "NN")
    frequent = [word for word, _ in nouns.most_common()]
    look_up = lexicon_look_up(starter_lexicon(), "en")
    transfers, loads, rounds = {}, {}, {10: [], 10_000: []}
    Transfer().program("en")
    for count in rounds:
        words = [*frequent, *(f"word{n}" for n in range(count))][:count]
        rule = 'rule r{0} for lemma == "{1}" {{ match n![{1}] do n.house := "yes" }}\n'
        text = "direction en-ko\n" + "".join(rule.format(*numbered) for numbered in enumerate(words))
        start = time.process_time()
        transfers[count] = Transfer([parse_users(text, "keyed.rules")])
        loads[count] = round(time.process_time() - start, 2)
    for count in [*rounds] * 5:
        start = time.process_time()
        for text, tokens in phrases:
            transfers[count].translate(text, "en", look_up, tokens=tokens)
        rounds[count].append(round((time.process_time() - start) / len(phrases) * 1e3, 2))
    for count, times in rounds.items():
        yield {"part": "keyed", "rules": count, "load_s": loads[count], "ms_a_phrase": min(times)}


def main(folder, *chosen):
    parts = {part.__name__: part for part in (keyed, assembled)}
    with scratch():
        for name in chosen or parts:
            for figures in parts[name](Path(folder)):
                print(json.dumps(figures), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
