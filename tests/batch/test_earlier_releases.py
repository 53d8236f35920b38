import gzip
import json

import pytest
from click.testing import CliRunner

from extractor.cli import nencho
from extractor.version import VERSION
from tests.batch.keep_release import RELEASES
from tests.batch.notices import tokyo

each_release = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda p: p.name)
PRICES = "SELECT sha256, month, area, voltage, block, value FROM unit_prices"


def test_this_release_has_its_fixtures():
    assert (RELEASES / VERSION).is_dir(), "run python -m tests.batch.keep_release"


@each_release
def test_its_database_takes_a_new_month_and_keeps_what_it_held(desk, release):
    desk.out.mkdir()
    (desk.out / "nencho.db").write_bytes(gzip.decompress((release / "nencho.db.gz").read_bytes()))
    prices = set(desk.sql(PRICES))
    new = desk.put(tokyo("aoba", "2025-03"))

    result = desk.batch()

    assert result.exit_code == 0
    assert set(desk.sql(PRICES)) == prices | {(new, "2025-03", "tokyo", "low", None, "-8.83")}
    assert "other runs" not in result.stdout
    assert "Kept as a fixture" in desk.accept().stdout
    assert desk.sql("SELECT old_value, new_value FROM changes") == [("-7.83", "-7.38")]


@each_release
def test_its_record_is_checked_as_it_was(release):
    path = release / "record.json"
    stored = json.loads(path.read_bytes())

    checked = json.loads(CliRunner().invoke(nencho, ["check", "--json", str(path)]).stdout)

    assert (checked["status"], checked["facts"]) == (stored["status"], stored["facts"])
