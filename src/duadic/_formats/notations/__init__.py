"""A reader for each notation. Each fills a `Draft`, and refuses what it cannot account for."""
