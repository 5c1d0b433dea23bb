"""The Corpus screen: the pairs side by side, their links and findings, and the keys that mend them."""
