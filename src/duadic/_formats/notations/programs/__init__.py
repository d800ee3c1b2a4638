"""Matrices in brackets, alone or in a program for Magma, GAP, Sage, Python, MATLAB or Julia.

Nothing is run. A statement that is not followed is quoted, or is refused if it touches a matrix.
"""
