import subprocess
import sys
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st
from textual.color import Color

from tm_assistant.errors import TmaError
from tm_assistant.tui import keys, parts, preferences, text
from tm_assistant.tui.widgets.paged_list import PagedList
from tm_assistant.workspace.terminology import review


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(content, encoding="utf-8")


async def test_screens_switch_also_from_a_text_field(start):
    async with start() as user:
        await user.press("/", "]")
        assert user.app.current_mode == "review"
        await user.press("f5")
        assert "No terms yet" in user.text


async def test_a_rebound_key_answers_to_its_jamo_and_shows_in_footer_and_help(start, home):
    write(home / "keys.toml", 'undo = ["x", "F8"]\nfilter = "u"\n')
    async with start(size=(80, 40)) as user:
        assert "x undo" in user.lines[-1] and "u filter" in user.lines[-1]
        await user.press("ㅌ")
        assert "Nothing to undo" in user.text
        await user.press("?")
        assert any("x F8" in line and "Undo the last change" in line for line in user.lines)


@pytest.mark.parametrize(
    ("name", "content", "complaint"),
    [
        ("keys.toml", "undo = ", "keys.toml: is not valid TOML"),
        ("keys.toml", 'undoo = "z"', "undoo: no such action"),
        ("keys.toml", 'undo = "ctrl+banana"', "is not a key"),
        ("keys.toml", 'undo = "z"\nredo = "z"', "z is also given to undo"),
        ("keys.toml", 'undo = "2"', "leaves reject without a key"),
        ("keys.toml", 'undo = "z"', "leaves corpus.swap without a key"),
        ("themes/mine.toml", 'primary = "blurple"', "mine.toml, primary: 'blurple' is not a colour"),
        ("themes/mine.toml", 'primry = "red"', "primry: no such colour"),
    ],
)
def test_a_faulty_preference_is_named_and_the_rest_works(home, name, content, complaint):
    write(home / name, content)
    found = preferences.load()
    assert complaint in str(found.problems[0])
    assert set(found.themes) == {"dark", "light", "high-contrast"}


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "cp949"])
def test_keys_are_read_however_windows_saved_them(home, codec):
    home.mkdir(parents=True, exist_ok=True)
    (home / "keys.toml").write_bytes('# 내 단축키\r\nconcordance = "f9"\r\n'.encode(codec))
    found = preferences.load()
    assert (found.keymap, found.problems) == ({"concordance": "f9"}, [])


async def test_the_help_opens_with_the_way_to_every_command(start):
    async with start("corpus") as user:
        await user.press("?")
        assert "^P finds every command" in user.text


def test_no_shared_key_means_two_things():
    shared = [key for id_ in keys.KEYS if "." not in id_ for key in keys.keys_of(id_, {})]
    own = {key for id_ in keys.KEYS if "." in id_ for key in keys.keys_of(id_, {})}
    assert len(shared) == len(set(shared)) and own.isdisjoint(shared)
    assert all(keys.key_name(key) == key for key in (*shared, *own))


async def test_the_users_own_theme_is_chosen_and_remembered(start, home):
    write(home / "themes" / "sepia.toml", 'dark = false\nbackground = "#f4ecd8"')
    async with start() as user:
        await user.command("theme")
        await user.press("down", "escape")
        assert user.app.theme == "dark"
        await user.command("theme")
        await user.press("4")
    async with start() as user:
        assert user.app.screen.styles.background == Color.parse("#f4ecd8")


def luminance(colour):
    red, green, blue = (
        c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in Color.parse(colour).normalized
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize(("name", "least"), [("dark", 4.5), ("light", 4.5), ("high-contrast", 7)])
def test_shipped_themes_have_the_contrast_of_wcag(name, least):
    theme = preferences.load().themes[name]
    inks = theme.foreground, theme.variables["muted"], theme.primary, theme.accent, theme.success, theme.error
    for ink in inks:
        for paper in (theme.background, theme.surface, theme.panel, theme.variables["cursor"]):
            darker, lighter = sorted(map(luminance, (ink, paper)))
            assert (lighter + 0.05) / (darker + 0.05) >= least, (ink, paper)


async def test_errors_show_as_typed(start):
    def fail():
        raise TmaError("[/b] [sic] \x1b[2J")

    async with start() as user:
        user.app.commit(fail)
        await user.settle()
        assert "! [/b] [sic] ␛[2J" in user.text


async def test_long_work_shows_progress_and_stops(start):
    stopped = threading.Event()

    def work(progress):
        while not stopped.wait(0.01):
            progress("Reading", 1, 4)

    async with start() as user:
        try:
            user.app.run_long("Importing", work)
            while "25%" not in user.text:
                await user.pilot.pause(0.05)
            await user.press("escape")
            assert "Stopped" in user.text and "Importing" not in user.text
        finally:
            stopped.set()


async def test_a_list_of_a_million_rows_reads_only_those_in_view(start):
    read = []

    def fetch(offset, limit):
        read.append(limit)
        return range(offset, offset + limit)

    async with start() as user:
        rows = PagedList(lambda number, width: text.line(f"row {number}"))
        await user.app.screen.query_one("#body").mount(rows)
        rows.show(1_000_000, fetch, 0)
        user.app.screen.set_focus(rows)
        await user.press("end", "up")
        assert "row 999998" in user.cursor_line and sum(read) < 500


async def test_the_palette_runs_a_key_of_the_screen(start):
    async with start() as user:
        await user.command("redo")
        assert "Nothing to redo" in user.text


@given(st.text("ab 파일\t\n\x1b[/]é", max_size=30), st.integers(0, 20))
def test_a_cell_has_exactly_its_width(content, width):
    assert text.cell(content, width).cell_length == width


def test_a_long_sentence_is_cut_around_its_term():
    cut = text.around("가" * 100 + "팹" + "나" * 100, (100, 101), 20)
    assert cut.plain == "…가가가가팹나나나나…"


def test_review_opens_without_the_analysers():
    code = f"""import sys
import tm_assistant.tui.app, tm_assistant.tui.{parts.SCREENS["review"].partition(":")[0]}
print(sorted({{"kiwipiepy", "lemminflect", "lxml", "lark"}} & set(sys.modules)))"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@pytest.mark.parametrize(
    ("screen", "keys"), [("review", ["/"]), ("translate", []), ("rules", ["t"]), ("rules", ["f6", "f6"])]
)
async def test_undo_in_a_text_field_leaves_saved_work_alone(start, workspace, screen, keys):
    review.accept(workspace, "wafer", "웨이퍼")
    async with start(screen) as user:
        await user.press(*keys)
        await user.type("ab")
        await user.press("ctrl+z", "ctrl+z", "ctrl+z")
        assert user.app.is_typing and review.count(workspace, review.Filter("accepted")) == 1


async def test_the_palette_finds_the_date_style(start):
    async with start() as user:
        await user.command("date")
        await user.press("2")
        assert "now written 4 March 2018" in user.text
