"""The examples and the docs' code run, the docs' links lead somewhere, and nothing is left out."""

import doctest
import re
import runpy
import shlex
import shutil
from contextlib import contextmanager

import pytest
from typer.testing import CliRunner

from konig._cli import app
from tests.support import ROOT
from tests.test_surface import public_objects

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")


@contextmanager
def skipping_without_optional_packages():
    try:
        yield
    except ModuleNotFoundError as error:
        if error.name.startswith(("konig", "examples")):
            raise
        pytest.skip(f"needs {error.name}")


def run_session(text, names, page):
    session = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    session.globs = names
    try:
        doctest.DebugRunner(optionflags=doctest.ELLIPSIS).run(session, clear_globs=False)
    except doctest.UnexpectedException as failure:
        raise failure.exc_info[1] from None
    except doctest.DocTestFailure as failure:
        pytest.fail(f"{failure.example.source}gave\n{failure.got}not\n{failure.example.want}")


def run_commands(text):
    for line in re.findall(r"^\$ konig (.*)", text.replace("\\\n", " "), re.MULTILINE):
        words = shlex.split(line, comments=True)
        words = words[: next((at for at, word in enumerate(words) if word in ("|", ">")), None)]
        result = CliRunner().invoke(app, words, catch_exceptions=False)
        assert result.exit_code == 0, f"konig {line}\n{result.stderr}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
@pytest.mark.filterwarnings("ignore:Every pair is listed in both directions")
def test_the_code_on_a_page_runs(page):
    names = {"__name__": "__main__"}
    with skipping_without_optional_packages():
        for language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
            assert language in ("python", "pycon", "console", "sh", "text"), text
            if language == "python":
                exec(compile(text, page.name, "exec"), names)
            elif language == "pycon":
                run_session(text, names, page)
            elif language == "console":
                run_commands(text)


@pytest.mark.parametrize("example", sorted(ROOT.glob("examples/*.py")), ids=lambda path: path.name)
def test_an_example_runs(example, capsys, monkeypatch):
    monkeypatch.syspath_prepend(example.parent)
    with skipping_without_optional_packages():
        runpy.run_path(str(example), run_name="__main__")
    assert capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-").lower() for h in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_reference_has_every_public_name():
    code = " ".join(re.findall(r"`([^`]+)`", (ROOT / "docs/reference.md").read_text("utf-8")))
    names = {name.rpartition(".")[2] for name, _ in public_objects()}
    assert names - set(re.findall(r"\w+", code)) == set()
