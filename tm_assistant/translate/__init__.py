"""Example-based translation: retrieval over the tag index, then repair of the examples found.

After Kim Tong Su, "A Method of Making of Tag Table with Appearance Frequency of Word in Corpus and
Example Base Search Using It" (2020). Start at `drafting.suggest`.
"""
