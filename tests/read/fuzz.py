"""Feeds the readers mangled files. Not run by CI: `python -m tests.read.fuzz SECONDS [SEED]`.

A reader must give a sound document or an `UnreadableError`. Any other input is saved in out/.
"""

import random
import sys
import time
import traceback
import zipfile
from contextlib import suppress
from io import BytesIO
from pathlib import Path

from extractor.document import Table
from extractor.errors import UnreadableError
from extractor.saved import saved_records
from tests.read import test_files, test_html, test_text_tables, test_workbook
from tests.read.views import read, rows, texts

PIECES = [
    *'\n\t ,;"|$\\{}<>&*-+▲　│─┼1円\0',
    *("  ", "**", "$$", "\\frac{", "^{", "<br>", "<sup>", "&#xD800;", "&#0;", "<![", "<!--"),
    *("<table>", "<tr>", "<td rowspan=3>", "<td colspan=2>", "</table>", "<dl>", "<dd>", "<pre>"),
    *("<footer>", "<style>", "@media{", "a:before{content:'\\d800'}", "=?utf-8?b?", "1e999"),
]


def seeds():
    message = test_files.mail(cte="quoted-printable")
    message.add_attachment(b"a,1\nb,2", "text", "csv", filename="単価.csv")
    sheet = test_workbook.sheet_of([*test_workbook.PRICES, [-1.5, 45778, "=1+1"]])
    sheet["A4"].number_format = '#,##0.00;[<0]"▲"0.0?'
    sheet["B4"].number_format = "ggge年m月"
    sheet.merge_cells("A1:A2")
    return [
        *(form.encode() for form in test_text_tables.FORMS.values()),
        test_html.page(f"<dl><dt>a<dd>1</dl>{test_html.TABLE}", ".a b{display:none}").encode(),
        "# 題\n- **a** $\\frac{\\text{b}^1}{2}$ [c](/d)\n- 1.2円".encode(),
        b'{"source": {"name": "a"}, "facts": [{"id": "f1", "kind": "subsidy", "value": 1.5}]}',
        message.as_bytes(),
        test_workbook.saved(sheet),
    ]


def mangled(data, chance):
    if data.startswith(b"PK") and chance.random() < 0.9:
        with zipfile.ZipFile(BytesIO(data)) as packed:
            members = {name: packed.read(name) for name in packed.namelist()}
        name = chance.choice([name for name in members if "sheet" in name or "styles" in name])
        return test_files.archive(members | {name: mangled(members[name], chance)})
    for _ in range(chance.choice([1, 1, 2, 4, 12])):
        start, other = chance.randint(0, len(data)), chance.randint(0, len(data))
        new = chance.choice([b"", chance.choice(PIECES).encode(), data[other : other + 30]])
        data = data[:start] + new + data[start + chance.choice([0, 0, 1, 3, 9]) :]
    return data


def exercise(data):
    with suppress(UnreadableError):
        if records := saved_records(data, "fuzz"):
            assert all(record.to_json().encode() for record in records)
            return
        document = read(data)
        for text in texts(document):
            assert len(text.chars) == len(text.spots) == len(text.traits)
            text.chars.encode()
        assert all(rows(block) for block in document.blocks if isinstance(block, Table))


def main(seconds, seed=0):
    chance, originals, faults, count = random.Random(seed), seeds(), set(), 0
    while time.process_time() < seconds:
        data = mangled(chance.choice(originals), chance)
        count += 1
        try:
            exercise(data)
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1][:2]
            if place not in faults:
                faults.add(place)
                Path("out").mkdir(exist_ok=True)
                Path(f"out/fuzz-{seed}-{count}").write_bytes(data)
                print(f"out/fuzz-{seed}-{count}: {error!r} at {place}")
    print(f"{count} inputs, {len(faults)} faults")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
