"""What the levels cost, and so which to do and how."""
