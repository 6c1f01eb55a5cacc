"""The examples of the manual and of the docstrings."""

import doctest
import re
from pathlib import Path

import pytest
from support import ROOT

import wimax_mimo_ie as mimo


def test_the_manual_shows_real_output(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "samples").symlink_to(ROOT / "samples")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "python.md").read_text()
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, None)
    result = doctest.DocTestRunner().run(test)
    assert (result.failed, result.attempted > 0) == (0, True)


def test_the_docstring_shows_real_output() -> None:
    result = doctest.testmod(mimo)
    assert (result.failed, result.attempted > 0) == (0, True)
