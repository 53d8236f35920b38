"""Whether the words around a figure only say whom and when it is for.

Only then may it be named by a heading or an earlier figure. Any other word could be its name.
"""

import re

from extractor.interpret.phrases import Parse, Span, spans_of
from extractor.japanese.numerals import Figure

_WORD = re.compile("[一-鿿]+|[ァ-ヶー]{2,}")
_ASIDE = re.compile(r"「[^」]*」|\([^()]*\)")
_PLAIN = re.compile(
    "(?:単価|エリア|電力|管内|地区|供給|客様?|皆様?|契約|場合|部分|超過?|過?分|以[外降]|適用|使用|利用"
    "|量|一律|全国|共通|家庭|参考|電圧|受電|向|検針|請求|対象|[当弊貴]社|事業所|電流|アンペア|従量|月額"
    "|約款|支払|価格|算定|上昇|控除|[同当月各約両方続据置変残使正新旧翌対安高上下回])+"
)
_OTHER_CHARGES = ("surcharge", "other", "island", "market", "procurement", "unknown")
_PLAIN_ENDING = re.compile(
    r"[)」]?(?:\((?:[^()]|\([^()]*\))*\))?"
    r"(?:$|[^\w%×]|で|と|に(?:な|決|確定|据|、|[上下])|[がを]適用|から|より"
    r"|の?(?:まま|プラス|加算)|だった|を電気料金に加算|を(?:ご請求|加算|申し)|[^\Wぁ-ん]{2})"
)


def is_plain(parse: Parse, lead: Span, figure: Figure) -> bool:
    chars = parse.chars
    cues = [cue for cue in parse.cues if lead[0] <= cue.start < lead[1]]
    known = [cue for cue in cues if cue.values[0] not in _OTHER_CHARGES]
    rest = list(chars)
    for start, end in spans_of([*known, *parse.whens, *parse.years]):
        rest[start:end] = " " * (end - start)
    # A comma ends a reason or an aside, but not the reach of another charge's name.
    statements = _ASIDE.sub("", "".join(rest[slice(*lead)])).split("、")
    is_near = len(known) == len(cues) or figure.sign
    words = _WORD.findall(statements[-1] if is_near else " ".join(statements))
    ends_plainly = (
        figure.sign or parse.idioms.get(figure.start) or _PLAIN_ENDING.match(chars, figure.end)
    )
    is_object = chars.startswith("を", lead[0]) and lead[1] - lead[0] == 1
    is_line = "。" not in chars and figure.sign
    return bool(is_line or (ends_plainly and not is_object and all(map(_PLAIN.fullmatch, words))))
