"""Hunting for a code of a given distance. docs/hunting.md is the manual.

api -> search -> routes -> odds, shapes (integers alone) and candidates, self_dual -> ring
`choice` picks targets for a budget. Importing `target` or `construction` loads no numpy.
"""
