from dataclasses import dataclass

import pytest

from tm_assistant.formats import registry
from tm_assistant.formats.encoding import Source
from tm_assistant.formats.records import Notice, ReadOptions, Skip


@dataclass
class Reading:
    records: list
    skips: list
    notices: list

    @property
    def pairs(self):
        return [(record.en, record.ko) for record in self.records]


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("formats")


@pytest.fixture(scope="session")
def read(folder):
    """Saves `content` under `name`, if it is given, and reads that file as a memory or a glossary."""

    def read(name, content=None, *, glossary=False, **options):
        if content is not None:
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        reader = registry.read_glossary if glossary else registry.read_memory
        found = list(reader(Source(folder / name), ReadOptions(**options)))
        return Reading(
            [each for each in found if not isinstance(each, Skip | Notice)],
            [(each.place, each.reason) for each in found if isinstance(each, Skip)],
            [each.message for each in found if isinstance(each, Notice)],
        )

    return read
