"""The Translate screen."""
