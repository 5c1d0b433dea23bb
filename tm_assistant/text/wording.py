"""Numbers and quotations in messages."""

_LONGEST_QUOTE = 60


def counted(number: int, noun: str) -> str:
    """`1 pair`, `1,200 pairs`."""
    return f"{number:,} {noun}{'s' * (number != 1)}"


def quoted(text: str, longest: int = _LONGEST_QUOTE) -> str:
    """On one line, and short enough for a message."""
    line = " ".join(text.split())
    return f"“{line}”" if len(line) <= longest else f"“{line[: longest - 1]}…”"


def file_size(size: int) -> str:
    for unit, scale in (("GB", 10**9), ("MB", 10**6)):
        if size >= scale:
            return f"{size / scale:.1f} {unit}"
    return f"{size / 1000:.0f} kB"
