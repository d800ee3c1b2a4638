"""What the paper prints and claims, beside what we compute. No search reads any of it."""
