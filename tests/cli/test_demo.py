import pytest
from click.testing import CliRunner

from tm_assistant.cli import root
from tm_assistant.errors import Cancelled
from tm_assistant.workspace import Workspace, demo, overview
from tm_assistant.workspace.terminology import review


def run(*arguments):
    return CliRunner().invoke(root.tma, arguments, catch_exceptions=False)


def counts():
    with Workspace(demo.demo_path()) as workspace:
        return overview.overview(workspace)


def test_a_half_built_demo_is_finished_kept_and_reset(stop_at):
    with Workspace(demo.demo_path(), create=True) as workspace, pytest.raises(Cancelled):
        demo.build(workspace, stop_at("Indexing"))
    assert counts().to_review == 0

    assert "The demo is ready" in run("demo").stdout
    built = counts()
    assert built.pairs >= 300 and built.to_review >= 50

    with Workspace(demo.demo_path()) as workspace:
        review.accept(workspace, "phablet", "패블릿")
    run("demo")
    assert counts().accepted == 1
    run("demo", "--reset")
    assert counts() == built


def test_a_damaged_demo_names_the_way_out(home):
    home.mkdir()
    demo.demo_path().write_text("not a database, but long enough to be read as the head of one" * 3)
    result = run("demo")
    assert result.exit_code == 1 and "--reset" in result.stderr


def test_the_demo_never_touches_the_users_database(tmp_path):
    (own := tmp_path / "own.db").write_text("mine")
    assert run("--db", str(own), "demo", "--reset").exit_code == 2
    assert own.read_text() == "mine"
