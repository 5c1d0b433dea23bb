"""One module for each command, named after it. Its `command` is loaded only when it runs."""
