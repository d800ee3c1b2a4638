"""A code with its proof: read from any step file, verified by the checker, and receipted.

Of duadic this package imports only the checker, the error types and the writing of files. It builds
no code itself: whoever reads a step file brings the constructions.
"""
