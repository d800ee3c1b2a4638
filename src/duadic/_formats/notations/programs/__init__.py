"""Matrices in brackets, alone or in a program for Magma, GAP, Sage, Python, MATLAB or Julia."""
