"""Mending an example's target so that it translates a new sentence. Start at `planning.repair`."""
