"""From a cell's codes to its rows in the tables: sweep, summary, bounds and comparison."""
