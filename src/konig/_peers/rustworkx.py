"""The error that code written for rustworkx expects."""

import rustworkx

from konig._errors import NotBipartiteError


class GraphNotBipartite(NotBipartiteError, rustworkx.GraphNotBipartite):  # noqa: N818
    """The graph has an odd cycle. Either library's `except` clause catches this."""
