"""Sentence alignment, word alignment, presumptive alignment and corpus statistics."""
