"""Colourings and matchings: the calls, their results, the verifier and the picture."""
