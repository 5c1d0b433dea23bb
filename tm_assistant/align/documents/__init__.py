"""Sentence alignment of whole documents. Start at `aligner`."""
