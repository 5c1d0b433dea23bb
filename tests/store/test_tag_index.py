from tm_assistant.store import tag_index
from tm_assistant.text import english, korean
from tm_assistant.workspace.memory.indexing import index


def holding(workspace, language, form):
    return tag_index.pairs_with_all(workspace.db, [(language, [form])]).tolist()


def test_each_token_has_its_frequency_and_its_pairs(workspace, remember):
    remember(("Copy the file to a file.", "파일을 파일로 복사합니다."), ("Open it.", "여십시오."))
    remember(("Two files", "파일 두 개"))
    assert holding(workspace, "en", "file") == holding(workspace, "ko", "파일") == [1, 3]
    assert tag_index.frequencies(workspace.db, "en", ["file", "unseen"]) == {"file": 3}


def test_the_index_follows_edits_and_deletions(workspace, remember):
    remember(("a file", "파일"), ("a big file", "큰 파일"), ("a folder", "폴더"))
    workspace.db.execute("UPDATE pairs SET en = 'a folder' WHERE id = 1")
    workspace.db.execute("DELETE FROM pairs WHERE id = 3")
    assert index(workspace) == 2
    assert (holding(workspace, "en", "file"), holding(workspace, "en", "folder")) == ([2], [1])
    assert tag_index.frequencies(workspace.db, "ko", ["폴더"]) == {"폴더": 0}


def test_stored_tokens_are_those_of_the_analysers(workspace, remember):
    en, ko = "Odd \0 bytes in %s.", "%s의 이상한 \0 바이트."
    (id_,) = remember((en, ko))
    assert tag_index.tokens(workspace.db, [id_]) == {id_: (english.analyse(en), korean.analyse(ko))}


def test_a_new_analyser_rebuilds_the_index(workspace, remember):
    remember(("a file", "파일"))
    workspace.db.execute("""UPDATE settings SET value = '"older"' WHERE name = 'analyser'""")
    assert index(workspace) == 1
    assert holding(workspace, "en", "file") == [1]
