"""Why the levels suffice: groups, blocks and the arguments that count."""
