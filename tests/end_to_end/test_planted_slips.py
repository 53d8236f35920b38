import pytest

import extractor
from tests.generator.planting import plant_slips
from tests.generator.render import save
from tests.generator.samples import SAMPLES


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.name)
def test_each_figure_in_an_equation_is_flagged_when_it_alone_is_wrong(sample, tmp_path):
    def checked(page):
        return extractor.check(extractor.extract(save(page, tmp_path / "notice.txt")))

    slips = list(plant_slips([sample]))
    assert slips
    assert checked(sample.page()).status == "verified"
    assert [str(slip) for slip in slips if not slip.is_caught(checked(slip.page))] == []
