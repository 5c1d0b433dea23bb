"""Memories and glossaries kept as rows and columns."""
