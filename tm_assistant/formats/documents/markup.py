"""The paragraphs of HTML and Markdown: what a reader sees, without blocks of code."""

import re
from html.parser import HTMLParser

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore

_BLOCKS = re.compile(
    "address|article|aside|blockquote|body|br|button|caption|d[dlt]|details|div|fieldset|figcaption|figure|footer"
    "|form|h[1-6r]|header|legend|li|main|nav|[ou]l|option|p|pre|section|summary|table|t[dhr]|title"
)
_UNREAD = frozenset({"script", "style", "pre", "template", "svg", "math", "textarea"})
_FRONT_MATTER = re.compile(
    r"\A(---|\+\+\+)[ \t]*\n(?=[\w-]+ ?[:=])(.*?\n)\1[ \t]*$", re.DOTALL | re.MULTILINE
)
_FRONT_TEXT = re.compile(r"""^(?:title|description) ?[:=] *["']?(.*\w.*?)["']? *$""", re.MULTILINE)
_TAG = re.compile(r"<(/?\w+)")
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
    parser = MarkdownIt().enable(["table", "strikethrough"])
    parser.core.ruler.push("mentioned_tags", _keep_mentioned_tags)
    found = html_paragraphs(parser.render(text[front.end() :] if front else text))
    body = [_UNCLOSED_EMPHASIS.sub(r"\1", _HEADING_ID.sub("", paragraph)) for paragraph in found]
    return (_FRONT_TEXT.findall(front[2]) if front else []) + body


def _keep_mentioned_tags(state: StateCore) -> None:
    """The tag in "add a <script> tag" is text. As markup it would hide the rest of the document."""
    for block in state.tokens:
        inline = (token for token in block.children or () if token.type == "html_inline")
        tags = [(tag[1].lower(), token) for token in inline if (tag := _TAG.match(token.content))]
        names = {name for name, _ in tags}
        for name, token in tags:
            if name in _UNREAD and f"/{name}" not in names and not token.content.endswith("/>"):
                token.type = "text"


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.paragraphs: list[str] = []
        self._pieces: list[str] = []
        self._pictures: list[str] = []
        self._unread: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if _BLOCKS.fullmatch(tag) and not self._unread:
            self.end_paragraph()
        if tag in _UNREAD:
            self._unread.append(tag)
        elif tag == "img" and not self._unread:
            self._pictures.append(dict(attrs).get("alt") or "")

    def handle_endtag(self, tag: str) -> None:
        if tag in self._unread:
            del self._unread[self._unread.index(tag) :]
        if _BLOCKS.fullmatch(tag) and not self._unread:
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
