"""Hunting for a code of a given distance. docs/hunting.md is the manual.

api -> search -> schedule -> routes -> odds, shapes (integers alone); candidates -> ring
`choice` picks targets for a budget. Importing `target` or `construction` loads no numpy.
"""
