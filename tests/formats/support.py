"""What the tests of readers share."""

import warnings

import pytest

import a2sat
from a2sat.model.formula import rows


def saved(folder, content, name="f.wcnf"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read_quietly(path, **options):
    """The formula of a file that must give no warning."""
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return a2sat.read(path, **options)


def rows_in(path, **options):
    return list(rows(read_quietly(path, **options)))


def refusal(path, **options):
    """The message with which the file is refused, less the file's name."""
    with pytest.raises(a2sat.InputError) as caught:
        a2sat.read(path, **options)
    name, _, message = str(caught.value).partition(": ")
    assert name == str(path)
    return message
