import re
from pathlib import Path

import pytest
from click.testing import CliRunner

import extractor
from extractor.cli import nencho
from extractor.errors import SettingsError
from extractor.interpret.profiles import load_profiles
from tests.interpret.reading import brief, record_of

MANUAL = (Path(__file__).parents[2] / "docs" / "profiles.md").read_text("utf-8")


def example(language, index=0):
    return re.findall(rf"```{language}\n(.*?)```", MANUAL, re.DOTALL)[index]


@pytest.fixture
def manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("notice.txt").write_text(example("text"), "utf-8")
    Path("profiles").mkdir()
    Path("profiles/kodama.toml").write_text(example("toml"), "utf-8")


def run(command):
    return CliRunner().invoke(nencho, command.split()[1:])


@pytest.mark.parametrize("index", [0, 1])
def test_the_manual_s_commands_print_what_it_shows(manual, index):
    command, *shown = example("console", index).splitlines()
    printed = run(command.removeprefix("$ ")).output.splitlines()
    assert [line for line in shown if line not in printed] == []


def test_a_missing_required_fact_is_drift(manual):
    Path("notice.txt").write_text(example("text").replace("平均燃料価格", "燃料の相場"), "utf-8")
    record = extractor.check(extractor.extract("notice.txt", profiles=["profiles"]))
    assert (record.format, record.drift, record.status) == (
        "kodama",
        ["average_fuel_price"],
        "incomplete",
    )


def test_wordings_alone_apply_to_every_notice(tmp_path):
    (tmp_path / "words.toml").write_text('[wordings]\n"みちのく" = "tohoku"', "utf-8")
    record = record_of("みちのく ▲11.04円/kWh", folders=[tmp_path])
    assert (record.format, brief(record.facts[0])) == (None, "unit_price -11.04 2025-09 tohoku")


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ('recognise = ["x"]\narea = "edo"', "area"),
        ('recognize = ["x"]', "recognize"),
        ('recognise = ["x"]\nrequires = ["price"]', "requires"),
        ('[wordings]\n"燃調" = "price"', "wordings"),
        ('area = "tokyo"', "recognise"),
        ("area = ", "TOML"),
    ],
)
def test_a_faulty_profile_is_named_with_its_key(tmp_path, text, key):
    (tmp_path / "bad.toml").write_text(text, "utf-8")
    with pytest.raises(SettingsError, match=rf"bad\.toml: .*{key}"):
        load_profiles([tmp_path])


@pytest.mark.parametrize(
    ("words", "name", "area"),
    [
        ("金沢エナジー株式会社", "kanazawa-energy", "hokuriku"),
        ("エネアークでんき", "enearc", None),
        ("東部ガスでんき", "tobu-gas", None),
        (
            "電源連動型再エネメニューの燃料費等調整単価とエリア別パラメータです。",
            "nine-areas",
            None,
        ),
    ],
)
def test_built_in_profiles(words, name, area):
    record = record_of(f"{words}\n燃料費調整単価 ▲9.90円")
    assert (record.format, record.facts[0].area) == (name, area)
