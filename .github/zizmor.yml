rules:
  unpinned-uses:
    config:
      policies:
        actions/*: ref-pin  # GitHub's own actions go by their tags.
