"""Runs the notebook."""

from pathlib import Path

import nbclient
import nbformat


def test_the_notebook_runs_and_draws_its_pictures() -> None:
    notebook = nbformat.read(Path(__file__).parents[1] / "paper.ipynb", as_version=4)
    nbclient.execute(notebook)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/svg+xml" in output.get("data", {}) for output in outputs) == 3
