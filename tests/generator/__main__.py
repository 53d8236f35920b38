"""Write samples/ again: python -m tests.generator path/to/ipaexg.ttf"""

import argparse

from tests.generator.render import as_pdf, save
from tests.generator.samples import SAMPLES

parser = argparse.ArgumentParser(prog="python -m tests.generator")
parser.add_argument("font", help="IPAex Gothic (ipaexg.ttf), whose licence allows embedding")
font = parser.parse_args().font

for sample in SAMPLES:
    page = sample.page(sample.mistake)
    if sample.embeds_font:
        sample.path.write_bytes(as_pdf(page, font))
    else:
        save(page, sample.path)
