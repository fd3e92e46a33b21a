import pytest

from tests.read.files import load


@pytest.fixture
def edges(save):
    """Read content, and return each edge's ends and weight. It must warn just if told to."""

    def edges(content, name="in.csv", warns=None, **options):
        source = load(save(content, name), **options)
        assert len(source.warnings) == bool(warns), source.warnings
        assert all(warns in warning for warning in source.warnings), source.warnings
        graph = source.edges
        columns = [side.labels(side.numbers).tolist() for side in (graph.left, graph.right)]
        if graph.weights is not None:
            columns.append(graph.weights.tolist())
        return list(zip(*columns, strict=True))

    return edges
