"""Tables of bounds on linear codes, and the entries that a code improves."""
