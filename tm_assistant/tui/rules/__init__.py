"""The Rules screen and its panes."""
