"""The statistics of a database: the figures, and their report with charts."""
