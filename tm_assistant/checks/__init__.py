"""Quality checks on sentence pairs: one module for each, and `inspection` to run them on a stretch of pairs."""
