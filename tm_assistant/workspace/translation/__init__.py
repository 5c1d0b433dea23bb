"""The second flow: `translating` looks a sentence up, drafts it, and stores what the translator accepts."""
