"""Normalisation and analysis of English and Korean text."""
