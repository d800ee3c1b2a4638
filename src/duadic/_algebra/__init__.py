"""Fields, row reduction, polynomials and linear codes."""
