"""The paragraphs of a DOCX file, as they stand with all tracked changes accepted."""

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from ...errors import FileError
from .. import limits
from ..containers import ZIP_FAILURES, zip_member
from ..encoding import Source
from ..safe_xml import Element, local

# In the order in which they are read.
_PARTS = [
    re.compile(rf"word/{name}\d*\.xml") for name in ("document", "footnotes", "endnotes", "header", "footer")
]
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# A text box is written twice, the second time as a fallback for old readers.
_UNREAD = ("{*}del", "{*}moveFrom", "{*}Fallback", "{*}pPr", "{*}rt")
_FAILURES = (*ZIP_FAILURES, etree.XMLSyntaxError)
_DAMAGED = "is damaged, cut short or password-protected, or is not a Word document"


def paragraphs(path: Path) -> list[str]:
    """The body with its tables and text boxes, then the notes, headers and footers."""
    source = Source(path)
    try:
        with zipfile.ZipFile(source.path) as archive:
            parts = [[name for name in sorted(archive.namelist()) if part.fullmatch(name)] for part in _PARTS]
            if not parts[0]:
                raise FileError(path, _DAMAGED)
            return [text for names in parts for name in names for text in _texts(_parse(path, archive, name))]
    except PermissionError as error:
        raise FileError(path, "permission denied") from error
    except _FAILURES as error:
        raise FileError(path, _DAMAGED) from error


def _parse(path: Path, archive: zipfile.ZipFile, name: str) -> Element:
    if zip_member(path, archive, name).file_size > limits.WHOLE_CHARACTERS:
        raise FileError(path, limits.too_long(limits.WHOLE_CHARACTERS), name)
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    root = etree.fromstring(archive.read(name), parser)
    if root.getroottree().docinfo.doctype:
        raise FileError(path, "has a DOCTYPE, which Word never writes", name)
    return root


def _texts(root: Element) -> Iterator[str]:
    etree.strip_elements(root, *_UNREAD)
    for paragraph in root.iter("{*}p"):
        yield from "".join(_pieces(paragraph)).split("\n")


def _pieces(element: Element) -> Iterator[str]:
    """The text of a paragraph, without that of the text boxes anchored in it."""
    for child in element:
        name = local(child)
        if name == "t":
            yield child.text or ""
        elif name in _CHARACTERS:
            yield _CHARACTERS[name]
        elif name != "p":
            yield from _pieces(child)
