from datetime import date

from rich.cells import cell_len

from tm_assistant.store import origins as stored_origins
from tm_assistant.store import pairs, terms
from tm_assistant.workspace import demo
from tm_assistant.workspace.terminology import review


def test_the_figures_agree_with_the_list_of_terms(workspace, tma):
    began = date.today().isoformat()
    demo.build(workspace)
    first, second, third, *_ = list(review.listed(workspace))
    review.accept(workspace, first.en, first.ko)
    review.reject(workspace, second.en, second.ko)
    review.accept(workspace, third.en, "다른 말", instead_of=third)
    tma("mine")
    (stats,), queue = tma("stats", "--json").rows, tma("terms", "--json").rows
    everything = tma("terms", "--all", "--json").rows

    assert (stats["pairs"], stats["origins"]) == (pairs.count(workspace.db), 3)
    assert (stats["accepted"], stats["rejected"], stats["pending"]) == (2, 1, len(queue))
    assert stats["weak"] == len(tma("terms", "--show", "weak", "--json").rows)
    assert stats["pending_by_score"]["90"] == sum(term["score"] >= 0.9 for term in queue)
    assert sum(count for day, count in stats["decisions_by_day"].items() if day >= began) == 3
    assert stats["occurrences"]["pending"] == sum(term["count"] for term in queue)
    for status in ("accepted", "known"):
        assert stats["occurrences"][status] == sum(t["count"] for t in everything if t["status"] == status)
    assert stats["bands"][2]["terms"]["pending"] == sum(2 <= term["count"] <= 9 for term in queue)
    assert stats["up_to_date"]

    lines = tma("stats").stdout.splitlines()
    assert any("To review" in line and "█" in line for line in lines)
    assert any("All occurrences" in line and "▒" in line and "░" in line for line in lines)
    assert max(cell_len(line) for line in lines if "test.db" not in line) <= 76


def test_an_imported_glossary_is_not_review_progress(workspace, tma):
    with workspace.writing() as db:
        terms.decide(
            db, "wafer", "웨이퍼", "accepted", origin_id=stored_origins.add(db, "client.tbx", "glossary")
        )
    result = tma("stats", "--json")
    assert (result.rows[0]["glossary"], result.rows[0]["accepted"]) == (1, 0)
    assert "`tma mine`" in result.stderr and not result.rows[0]["up_to_date"]


def test_an_empty_database_says_what_to_do(workspace, tma):
    assert "Import sentence pairs" in tma("stats").stdout


def test_a_missing_database_is_not_made(tma, tmp_path):
    assert "no database yet" in tma("stats").stderr
    assert not (tmp_path / "test.db").exists()
