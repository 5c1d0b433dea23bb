"""Short keys for long texts."""

import hashlib


def digest(*texts: str) -> int:
    """64 bits, which SQLite holds as an integer. Digests are stored, so this never changes."""
    hashed = hashlib.blake2b("\0".join(texts).encode(), digest_size=8)
    return int.from_bytes(hashed.digest(), "little", signed=True)
