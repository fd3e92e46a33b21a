"""Scripts that `isolation` runs. They import nothing of konig, so that they start quickly."""
