"""Cosets, splittings and self-duality classes, and the families of codes built on them."""
