"""Opening a file to translate."""

from pathlib import Path

from ...errors import FileError
from ...text.languages import Language
from .. import registry
from ..encoding import HTML_EXTENSIONS, Source, extension
from ..records import ReadOptions
from .job import Job
from .po import PoJob
from .table import TableJob
from .text import TextJob
from .xliff import XliffJob


def open_job(path: Path, options: ReadOptions | None = None, source_language: Language | None = None) -> Job:
    """An XLIFF, PO, TSV, CSV or plain text file. `source_language` settles it for tables and plain text."""
    if extension(path) in (".docx", *HTML_EXTENSIONS):
        advice = "save it as plain text, or make XLIFF of it in a CAT tool, which keeps its formatting"
        raise FileError(path, f"DOCX and HTML cannot be translated here; {advice}")
    options = options or ReadOptions()
    source = Source(path, options.encoding)
    found = registry.identify(source, "read_memory", options.format)
    job: Job
    if found.name == "xliff":
        job = XliffJob(source)
    elif found.name == "po":
        job = PoJob(source)
    elif found.name not in ("csv", "tsv"):
        raise FileError(path, f"is {found.title}; XLIFF, PO, TSV, CSV and plain text can be translated")
    elif options.format or options.columns or source.extension in found.extensions:
        job = TableJob(source, options.columns, source_language, tabs=found.name == "tsv")
    else:
        job = TextJob(source, source_language)
    if not job.segments:
        raise FileError(path, "has no text to translate")
    return job
