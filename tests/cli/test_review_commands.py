import pytest


@pytest.fixture
def imported(tma, tmp_path):
    file = tmp_path / "pairs.tsv"
    file.write_text(
        "The [sic] phablet is large.\t[/b] 패블릿은 큽니다.\nBuy a phablet.\t패블릿을 사십시오.\n",
        encoding="utf-8",
    )
    assert tma("import", file).exit_code == 0


def test_the_review_loop(tma, imported, tmp_path):
    (first, *_) = tma("terms", "--json").rows
    assert (first["en"], first["ko"], first["count"], first["status"]) == ("phablet", "패블릿", 2, "pending")
    assert tma("accept", "phablet", "패블릿").exit_code == 0
    assert tma("terms", "--all", "--json").rows[0]["status"] == "accepted"
    tma("export", "glossary", tmp_path / "glossary.tsv")
    assert "phablet\t패블릿" in (tmp_path / "glossary.tsv").read_text(encoding="utf-8")
    assert tma("undo").stdout == "Undone: accept phablet → 패블릿\n"
    assert tma("undo").exit_code == 1
    assert tma("redo").exit_code == 0
    tma("reject", "phablet", "패블릿")
    assert [row["en"] for row in tma("terms", "--show", "rejected", "--json").rows] == ["phablet"]


def test_pairs_gives_links_as_character_spans(tma, imported):
    pair = tma("pairs", "--json").rows[1]
    assert ("phablet", "패블릿") in [
        (pair["en"][slice(*k["en"])], pair["ko"][slice(*k["ko"])]) for k in pair["links"]
    ]


def test_tables_show_text_as_typed(tma, imported):
    shown = tma("pairs").stdout
    assert "[sic]" in shown
    assert "[/b]" in shown


def test_mining_again_has_nothing_to_do(tma, imported):
    assert tma("mine", "--json").rows[0]["aligned"] == 0
    assert tma("mine", "--all", "--json").rows[0]["aligned"] == 2


@pytest.mark.parametrize("command", ["terms", "pairs", "mine", "undo"])
def test_a_reading_command_says_that_the_database_is_missing(tma, tmp_path, command):
    result = tma(command)
    assert (result.exit_code, len(result.stderr.splitlines())) == (1, 1)
    assert "no database yet" in result.stderr
    assert not (tmp_path / "test.db").exists()


def test_a_mistyped_command_is_answered_with_the_nearest(tma):
    result = tma("imprt", "memory.tmx")
    assert result.exit_code == 2
    assert "Did you mean 'import'?" in result.stderr
    assert "Did you mean" not in tma("banana").stderr


def test_db_after_the_command_says_where_it_goes(tma):
    result = tma("terms", "--db", "x.db")
    assert result.exit_code == 2 and "tma --db PATH terms" in result.stderr
