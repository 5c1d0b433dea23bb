"""The rules in force for expressions, grammar and splits, and editing the user's own."""
