def test_json_gives_one_line_for_each_line_and_needs_no_database(tma, tmp_path):
    first, empty = tma("expr", "--json", "-", input="값은 3억 5천만 원입니다.\n\n").rows
    (found,) = first["expressions"]
    assert (found["span"], found["text"]) == ([3, 11], "3억 5천만 원")
    assert (found["kind"], found["english"]) == ("money", "350 million won")
    assert empty == {"input": "", "expressions": []}
    assert not (tmp_path / "test.db").exists()


def test_from_english(tma):
    assert "350만 달러" in tma("expr", "--from", "en", "It cost $3.5 million.").stdout


def test_trace_shows_each_step(tma):
    rows = [line.split() for line in tma("expr", "--trace", "10월 9일").stdout.splitlines()]
    assert ["월/nbu", "m", "월/nbu:<<-:{month@month-name}", "October"] in rows


def test_settings_hold_for_one_call_unless_they_are_saved(tma):
    assert "9 October" in tma("expr", "--dates", "uk", "10월 9일").stdout
    assert "October 9" in tma("expr", "10월 9일").stdout
    tma("expr", "--dates", "uk", "--save")
    tma("expr", "--clock", "24", "--save")
    assert "9 October at 15:00" in tma("expr", "10월 9일 오후 3시").stdout


def test_a_faulty_file_is_named_and_the_other_rules_work(tma, home):
    (home / "expressions").mkdir(parents=True)
    (home / "expressions" / "mine.fst").write_text("transducer t\n0 1 a => b\n")
    result = tma("expr", "세 병")
    assert (result.exit_code, "3 bottles" in result.stdout) == (0, True)
    assert "mine.fst, line 2: unknown valency '=>'" in result.stderr
    assert tma("expr", "--check").exit_code == 1


def test_the_text_is_required(tma):
    assert tma("expr").exit_code == 2
