"""Saves this release's database and record as fixtures: `python -m tests.batch.keep_release`.

Once a release is out, its folder never changes: every later one must open what is in it.
"""

import gzip
import json
import tempfile
from pathlib import Path

from extractor.version import VERSION
from tests.batch.desk import Desk
from tests.batch.notices import tokyo, with_slip

RELEASES = Path(__file__).with_name("releases")
SAMPLE = Path(__file__).parents[2] / "samples" / "tatoe-2025-04.txt"


def keep(desk, folder):
    """A row in every table: an original, a re-issue, a citation and an accepted finding."""
    sample = desk.put(SAMPLE.read_bytes(), SAMPLE.name)
    desk.put(tokyo("aoba", "2025-04"))
    desk.put(tokyo("aoba", "2025-05", last="-7.83"), "may.json")
    desk.put(tokyo("aoba", "2025-05", last="-7.38"), "may-2.json")
    desk.put(with_slip("botan"))
    desk.batch()
    finding = desk.accept().stdout.split()[0]
    desk.accept(finding, "--reviewer", "Reviewer", "--reason", "Kept as a fixture")
    assert desk.batch().exit_code == 0
    assert all(desk.tables().values())

    folder.mkdir(parents=True, exist_ok=True)
    database = (desk.out / "nencho.db").read_bytes()
    (folder / "nencho.db.gz").write_bytes(gzip.compress(database, mtime=0))
    record = json.dumps(desk.record(sample), ensure_ascii=False)
    (folder / "record.json").write_text(record + "\n", "utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        keep(Desk(Path(scratch)), RELEASES / VERSION)
