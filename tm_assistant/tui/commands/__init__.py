"""The command palette, and the commands that belong to no screen. `parts.COMMANDS` lists the modules."""
