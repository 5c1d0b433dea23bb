"""Files that are being translated. Start at `opening.open_job`."""
