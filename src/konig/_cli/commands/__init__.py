"""A file a command: flags in, one library call, and its result to `answers`."""
