import ast
import re
from pathlib import Path

from click.testing import CliRunner

import extractor.audit
from extractor.cli import nencho

DOCS = Path(__file__).parents[2] / "docs"
SOURCE = Path(extractor.audit.__file__).parent


def strings_in(paths):
    nodes = (node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8"))))
    return {n.value for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, str)}


def codes_between(first_heading, last_heading):
    page = (DOCS / "rules.md").read_text("utf-8")
    rows = re.findall(
        r"^\| (`.*?) \|", page[page.index(first_heading) : page.index(last_heading)], re.M
    )
    return {code for row in rows for code in re.findall("`(.*?)`", row)}


def test_rules_page_lists_every_rule_and_no_other():
    strings = strings_in(SOURCE.rglob("*.py")) - {"utf-8-sig"}
    # A rule's code is the only hyphenated name in the audit, but for four of one word.
    in_source = {text for text in strings if re.fullmatch(r"[a-z]+(-[a-z]+)+", text)}
    in_source |= strings & {"repeat", "parameter", "subsidy", "surcharge"}
    assert codes_between("## Prices", "## What may prove") == in_source


def test_rules_page_lists_every_slip():
    wording = (SOURCE / "wording.toml").read_text("utf-8")
    section = wording.split("# The likely slip")[1].split("\n\n")[0]
    slips = set(re.findall(r"^(\w+) =", section, re.M))
    assert codes_between("## Which figure", "## Missing inputs") == slips
    assert slips <= strings_in([SOURCE / "diagnosis.py", SOURCE / "typos.py"])


def test_reference_page_examples_run(tmp_path):
    page = (DOCS / "reference.md").read_text("utf-8")
    line, output = re.search(r"```console\n\$ nencho (.*?)\n(.*?)```", page, re.S).groups()
    assert CliRunner().invoke(nencho, [*line.split(), "--lang=en"]).output == output

    (tmp_path / "example.toml").write_text(re.search(r"```toml\n(.*?)```", page, re.S)[1], "utf-8")
    options = "calc --area tokyo --month 2027-02 --scheme tokyo-example --lang en --reference"
    result = CliRunner().invoke(nencho, [*options.split(), str(tmp_path)])
    assert (result.exit_code, "tokyo-example: −6.46 yen/kWh" in result.output) == (0, True)
