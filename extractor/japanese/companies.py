"""Company names and their legal forms."""

import re

from extractor.japanese.folding import fold_plain

LEGAL_FORM = (
    r"(?:株式会社|合同会社|有限会社|一般[社財]団法人|(?:生活)?協同組合(?:連合会)?|\([株有同]\))"
)


def retailer_id(name: str) -> str:
    """The name without its legal form, so that 見本電力(株) and 見本電力株式会社 are one."""
    folded = fold_plain(name)
    return re.sub(LEGAL_FORM, "", folded) or folded
