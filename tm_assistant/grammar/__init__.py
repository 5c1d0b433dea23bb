"""The transfer grammar: a tree-rewriting language, and the translation of phrases with it.

After Sim, Choi and Yuh, "An Extension of Grammar Writing Language for Machine Translation".
`transfer.Transfer` is the way in.
"""
