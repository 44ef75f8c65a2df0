"""Runs the examples in the docstrings and in the READMEs."""

import doctest
import inspect
from pathlib import Path

import pytest

import avcodes

PACKAGE = Path(__file__).parents[1]


def documented() -> dict[str, object]:
    """The package, each of its public names, and each public member of its own classes."""
    found: dict[str, object] = {"avcodes": avcodes}
    for name in avcodes.__all__:
        item = getattr(avcodes, name)
        if callable(item):
            found[name] = item
        if inspect.isclass(item):
            members = (member for member in vars(item) if not member.startswith("_"))
            found.update({f"{name}.{member}": getattr(item, member) for member in members})
    return found


def failures(name: str, text: str, names: dict[str, object]) -> int:
    test = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    assert test.examples
    return doctest.DocTestRunner().run(test).failed


DOCSTRINGS = {name: item.__doc__ or "" for name, item in documented().items()}


def test_everything_has_a_docstring() -> None:
    assert [name for name, text in DOCSTRINGS.items() if not text] == []


@pytest.mark.parametrize("name", [name for name, text in DOCSTRINGS.items() if ">>>" in text])
def test_docstring(name: str) -> None:
    assert failures(name, DOCSTRINGS[name], dict(vars(avcodes))) == 0


@pytest.mark.parametrize("directory", [PACKAGE, PACKAGE.parents[1]], ids=["package", "project"])
def test_readme(directory: Path) -> None:
    text = (directory / "README.md").read_text(encoding="utf-8")
    assert failures("README.md", text.replace("```", "\n"), {}) == 0
