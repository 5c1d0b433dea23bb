"""Reading and writing the files that translators have. Start at `registry`."""
