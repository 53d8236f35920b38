"""The published schema and the manual's reference pages keep up with the code."""

from pathlib import Path
from typing import get_args

import click
import pytest
from click.testing import CliRunner

import extractor
from extractor.cli import nencho
from extractor.read import limits
from extractor.record.facts import Fact, Kind

ROOT = Path(__file__).parents[2]


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def test_published_schema_is_the_models():
    published = (ROOT / "schemas/notice.schema.json").read_text("utf-8")
    printed = CliRunner().invoke(nencho, ["schema"]).stdout
    assert printed == published, "run: nencho schema > schemas/notice.schema.json"


def test_every_field_and_kind_is_documented():
    names = {*extractor.Record.model_fields, *Fact.model_fields, *get_args(Kind)} - {
        "id",
        "printed",
    }
    assert {name for name in names if f"`{name}`" not in page("record.md")} == set()


def test_every_limit_is_documented():
    stated = [limit for limit in vars(limits).values() if isinstance(limit, limits.Limit)]
    rows = {f"| {limit.most:,} | {limit.what} |" for limit in stated}
    assert rows
    assert rows - set(page("inputs.md").splitlines()) == set()


@pytest.mark.parametrize("name", nencho.list_commands(click.Context(nencho)))
def test_every_command_is_documented_and_has_help(name):
    assert f"`nencho {name}" in page("commands.md")
    result = CliRunner().invoke(nencho, [name, "--help"])
    assert result.exit_code == 0
    assert f"nencho {name}" in result.stdout


def test_every_option_of_check_is_documented():
    parameters = nencho.get_command(click.Context(nencho), "check").params
    options = [option.opts[0] for option in parameters if isinstance(option, click.Option)]
    assert [option for option in options if f"| `{option}" not in page("commands.md")] == []


def test_python_example_runs(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(page("commands.md").split("```python")[1].split("```")[0], {})
    assert "2025-04" in capsys.readouterr().out
