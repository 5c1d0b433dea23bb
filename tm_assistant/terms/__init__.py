"""Term candidates from word links, and their ranking."""
