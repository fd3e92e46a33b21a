"""Weighted graphs as sums of few matchings."""
