"""The paragraphs of HTML and Markdown: what a reader sees, without blocks of code."""

import re
from html.parser import HTMLParser

from markdown_it import MarkdownIt

_BLOCKS = re.compile(
    "address|article|aside|blockquote|body|br|button|caption|d[dlt]|details|div|fieldset|figcaption|figure|footer"
    "|form|h[1-6r]|header|legend|li|main|nav|[ou]l|option|p|pre|section|summary|table|t[dhr]|title"
)
_UNREAD = frozenset({"script", "style", "pre", "template", "svg", "math", "textarea"})
_FRONT_MATTER = re.compile(
    r"\A(---|\+\+\+)[ \t]*\n(?=[\w-]+ ?[:=])(.*?\n)\1[ \t]*$", re.DOTALL | re.MULTILINE
)
_FRONT_TEXT = re.compile(r"""^(?:title|description) ?[:=] *["']?(.*\w.*?)["']? *$""", re.MULTILINE)
_HEADING_ID = re.compile(r" \{#[\w-]+\}$")
# CommonMark leaves these marks standing when a particle follows a bracket or a quote: **창(window)**을.
_UNCLOSED_EMPHASIS = re.compile(r"\*\*([^*\s][^*]*)\*\*(?=[가-힣])")


def html_paragraphs(text: str) -> list[str]:
    reader = _Reader()
    reader.feed(text)
    reader.close()
    reader.end_paragraph()
    return reader.paragraphs


def markdown_paragraphs(text: str) -> list[str]:
    """Of the front matter, only the title and the description are text."""
    front = _FRONT_MATTER.match(text)
    html = MarkdownIt().enable(["table", "strikethrough"]).render(text[front.end() :] if front else text)
    body = [
        _UNCLOSED_EMPHASIS.sub(r"\1", _HEADING_ID.sub("", paragraph)) for paragraph in html_paragraphs(html)
    ]
    return (_FRONT_TEXT.findall(front[2]) if front else []) + body


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.paragraphs: list[str] = []
        self._pieces: list[str] = []
        self._pictures: list[str] = []
        self._unread: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if _BLOCKS.fullmatch(tag):
            self.end_paragraph()
        if tag in _UNREAD:
            self._unread.append(tag)
        elif tag == "img" and not self._unread:
            self._pictures.append(dict(attrs).get("alt") or "")

    def handle_endtag(self, tag: str) -> None:
        if tag in self._unread:
            del self._unread[self._unread.index(tag) :]
        if _BLOCKS.fullmatch(tag):
            self.end_paragraph()

    def handle_data(self, data: str) -> None:
        if not self._unread:
            self._pieces.append(data)

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        """Word writes `<![if ...]>`. Browsers pass over any such thing, where Python's parser may raise."""
        return self.parse_bogus_comment(i)

    def end_paragraph(self) -> None:
        """A picture's description follows its paragraph, so that it does not cut a sentence in two."""
        self.paragraphs += ["".join(self._pieces), *self._pictures]
        self._pieces, self._pictures = [], []
