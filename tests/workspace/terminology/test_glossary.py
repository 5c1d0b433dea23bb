import pytest

from tm_assistant.errors import TmaError
from tm_assistant.workspace import history
from tm_assistant.workspace.terminology import glossary, review
from tm_assistant.workspace.terminology.glossary import Wording


def listed(workspace, *filters):
    return [Wording.of(term) for term in glossary.get(workspace, glossary.search(workspace, *filters))]


def test_a_merely_rejected_pair_is_no_term_and_can_be_added(workspace):
    review.reject(workspace, "fab", "팹")
    assert listed(workspace) == []
    glossary.add(workspace, Wording(" fab ", "팹"))
    assert listed(workspace) == [Wording("fab", "팹")]


def test_a_term_that_is_not_translated_needs_no_korean(workspace):
    glossary.add(workspace, Wording("DRAM", usage="do-not-translate"))
    assert listed(workspace, "", "do-not-translate")[0].ko == "DRAM"


def test_a_change_can_empty_a_field(workspace):
    id_ = glossary.add(workspace, Wording("fab", "팹", "a note", "preferred", "n"))
    assert glossary.change(workspace, id_, Wording("Fab", "팹")) == id_
    assert listed(workspace) == [Wording("Fab", "팹")]


def test_rewording_is_one_action(workspace):
    id_ = glossary.add(workspace, Wording("signature", "사인"))
    glossary.change(workspace, id_, Wording("signature", "전자 서명"))
    assert listed(workspace) == listed(workspace, "전자서명") == [Wording("signature", "전자 서명")]
    history.undo(workspace)
    assert listed(workspace) == [Wording("signature", "사인")]


def test_a_change_never_overwrites_another_term(workspace):
    glossary.add(workspace, Wording("fab", "팹", "keep this"))
    other = glossary.add(workspace, Wording("fab", "공장"))
    with pytest.raises(TmaError, match="already"):
        glossary.change(workspace, other, Wording("fab", "팹"))
    assert len(listed(workspace)) == 2
