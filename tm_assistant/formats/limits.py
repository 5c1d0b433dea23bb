"""Bounds well above real use, so that a damaged or hostile file is refused before it fills the machine."""

# A long paragraph has 3,000 characters; a cell of Excel holds at most 32,767.
SEGMENT_CHARACTERS = 32_767
LINE_CHARACTERS = 2_000_000
# Formatting tags nest two or three deep.
NESTING = 50
# Each synonym is paired with each of the other language.
SYNONYMS = 100
# A TMX of a million units takes about 1 GB in UTF-16.
UNPACKED_BYTES = 16 << 30
# Repetitive XML packs about 50 to 1; deflate cannot do better than 1,032 to 1.
PACKING_RATIO = 400
# Below this size a high ratio does no harm.
SMALL_BYTES = 16 << 20
# For what is held in memory at once: a document, a file being translated, one element of XML.
# Trados embeds the whole original document in one element.
WHOLE_CHARACTERS = 256 << 20

TOO_DEEP = f"tags nest deeper than the limit of {NESTING}"
TOO_MANY_SYNONYMS = f"more synonyms than the limit of {SYNONYMS}"
UNPACKS_TOO_FAR = (
    f"unpacks to more than {PACKING_RATIO} times its size or {UNPACKED_BYTES >> 30} GB, "
    "which no real translation file does"
)


def too_long(characters: int) -> str:
    return f"longer than the limit of {characters:,} characters"


def unpacks_too_far(packed: int, unpacked: int) -> bool:
    return unpacked > min(UNPACKED_BYTES, max(SMALL_BYTES, packed * PACKING_RATIO))
