import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractor.interpret.vocabulary import shapes, wordings, wordings_for


@pytest.mark.parametrize("wording", wordings(), ids=lambda wording: wording.field)
@settings(max_examples=8)
@given(data=st.data())
def test_a_wording_is_tried_on_any_text_that_it_matches(wording, data):
    match = wording.pattern.search(data.draw(st.from_regex(wording.pattern)))
    assert wording in wordings_for(match[0])


def test_every_subject_of_a_kind_has_a_wording():
    worded = {wording.values[0] for wording in wordings() if wording.field == "subject"}
    assert {subject for shape in shapes().values() for subject in shape.subjects} <= worded
