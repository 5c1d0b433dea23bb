"""The first flow: `mining` links words and ranks candidates, `review` decides them, and `feedback` closes the loop."""
