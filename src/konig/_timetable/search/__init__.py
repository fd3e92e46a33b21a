"""The NP-hard rules: a first guess, local search to improve it, and CP-SAT to prove it."""
