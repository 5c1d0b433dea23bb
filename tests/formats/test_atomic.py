import pytest

from tm_assistant.errors import FileError
from tm_assistant.formats.atomic import AlreadyExists, write_atomically


@pytest.fixture
def old(tmp_path):
    (tmp_path / "out.tsv").write_text("old")
    return tmp_path / "out.tsv"


def test_a_file_is_replaced_only_by_force(old):
    with pytest.raises(AlreadyExists, match="--force"), write_atomically(old) as out:
        out.write(b"new")
    assert old.read_text() == "old"
    with write_atomically(old, force=True) as out:
        out.write(b"new")
    assert old.read_text() == "new"


@pytest.mark.parametrize(
    ("failure", "seen"), [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(28, "No space"), FileError)]
)
def test_a_failure_leaves_the_old_file_and_nothing_else(old, failure, seen):
    with pytest.raises(seen), write_atomically(old, force=True) as out:
        out.write(b"half")
        raise failure
    assert [path.read_text() for path in old.parent.iterdir()] == ["old"]


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(FileError, match="does not exist"), write_atomically(tmp_path / "gone" / "out.tsv"):
        pass
