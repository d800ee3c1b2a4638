"""The compiled searches that do a level."""
