"""Finds the company that published a notice, among the names that it prints."""

import re
from collections.abc import Iterator, Sequence

from extractor.interpret.phrases import Phrase
from extractor.japanese.companies import LEGAL_FORM
from extractor.japanese.folding import fold_plain

IN_NAME = r"[\w&・.'-]"
_STRICT_NAME = r"(?:[^\Wぁ-ん]|[&・]|でんき)"
_COMPANY_LINE = re.compile(rf"(?:{IN_NAME}{{2,40}}{LEGAL_FORM}|{LEGAL_FORM}{IN_NAME}{{2,24}}$)")
_COMPANY = re.compile(
    rf"(?<!\w)(?:{_STRICT_NAME}{{2,24}}{LEGAL_FORM}|{LEGAL_FORM}{_STRICT_NAME}{{2,24}})"
)
_SPEAKER = re.compile(
    rf"^({IN_NAME}{{2,24}}?{LEGAL_FORM}|{LEGAL_FORM}{IN_NAME}{{2,24}}?|{IN_NAME}{{1,10}}?(?:電力|ガス|エナジー))"
    r"(?:\([^()]*\))?(?:では、|は[、「]|の(?:電気|でんき)$)"
)
_INTRODUCED = re.compile(
    rf"(?:^|いつも|[頃素]より|平素は|こんにちは|[、。!])({IN_NAME}{{2,24}}?{LEGAL_FORM}|{LEGAL_FORM}{IN_NAME}{{2,24}}?|{_STRICT_NAME}{{2,10}}電力(?=を))"
    r"(?:\(以下、?「?[当弊]社|です[。!]|(?:の[^。、]{1,24})?を[ご御お](?:利用|愛顧|契約|選び|使い)[^。]*(?:ありがとう|有難う|御礼)|は[^。]*ます。)"
)
_IN_PASSING = re.compile(
    rf"(?:^|[、。:])({IN_NAME}{{2,16}}?{LEGAL_FORM}|{LEGAL_FORM}{_STRICT_NAME}{{2,24}})"
    "(?:です|の[^。、]{2,6}です|も参加|の?[^。、]{0,8}(?:担当|窓口)|$)"
)
# Part of a sentence, or a utility whose prices the publisher follows.
_NOT_IN_PASSING = re.compile(
    "[をがは].|した|いる|より|いつも|ついて|の.*の|^(?:北海道|東北|東京|中部|北陸|関西|中国|四国|九州|沖縄)電力"
)
_CREDIT = re.compile(
    r"^(?:Copyright|©|\([Cc]\)|発[行信][:/者元]*|差出人:|文責?[・:]|小売電気事業者:?|運営(?:会社)?:?"
    r"|お?問い?合わ?せ先?:?|(?:この)?ページの?(?:先頭|トップ)へ|[\d -]|[・|])+"
)
_COPYRIGHT = re.compile(
    r"(?:Copyright|©|\([Cc]\)|[\d -]){1,16}([^\W\dA-Za-z]{2,12}(?:電力|ガス|エナジー))(?:All|\.|$)"
)
_SLOGAN = re.compile("^.+・.+の(?=.{6})")  # 灯油・ガスの見本燃料株式会社
_NOT_IN_A_NAME = re.compile(
    "(?:[まで]す|を|する).{2}|が[一-鿿].る|単価|料金|お知らせ|にあたって|について|ご利用|ポリシー"
)
_NOT_THE_PUBLISHER = re.compile(
    "パワーグリッド|送配電|電力ネットワーク|御中|様$|管内|エリア|(?:^|の)(?:LP|都市|天然|プロパン)?ガス$|月[検分]"
)


def find_publisher(lines: Sequence[Phrase]) -> str | None:
    return next((name for name in _companies(lines) if not _NOT_THE_PUBLISHER.search(name)), None)


def _companies(lines: Sequence[Phrase]) -> Iterator[str]:
    """Likeliest first: a name on its own line, the speaker of a sentence, a name in passing."""
    texts = [_without_credit(line) for line in lines]
    for line, text in zip(lines, texts, strict=True):
        if len(text) < 70 and not re.search("[。、]|御中|様$|について", text):
            yield from _leading_name(line, text)
    for text in texts:
        if match := _SPEAKER.match(text):
            yield match[1]
    for line in lines:
        yield from _names_set_off(line)
    for text in texts:
        if len(text) < 70 and "。" not in text and "御中" not in text:
            yield from (
                match[0] for match in _COMPANY.finditer(text) if not _NOT_THE_PUBLISHER.search(text)
            )
    for text in texts:
        if match := _INTRODUCED.search(text[:200]):
            yield re.sub("^(?:いつも|日頃より|平素より|平素は)", "", match[1])
    for line in lines:
        if match := _COPYRIGHT.match(line.chars):
            yield match[1]
    yield from _sole_name(texts)


def _sole_name(texts: Sequence[str]) -> Iterator[str]:
    named = {match[1] for text in texts for match in _IN_PASSING.finditer(text)}
    if len(named) == 1:
        yield from (name for name in named if not _NOT_IN_PASSING.search(name))


def _names_set_off(line: Phrase) -> list[str]:
    """A footer may give a slogan, or a date, before or after the name."""
    words = re.split(r"[\s/／|｜]", line.text.chars) if len(line.chars) < 70 else []
    if len(words) < 2 or re.search("御中|様$", line.chars):
        return []
    names = (_CREDIT.sub("", fold_plain(word)) for word in (words[0], words[-1]))
    return [
        name for name in names if _COMPANY_LINE.fullmatch(name) and not _NOT_IN_A_NAME.search(name)
    ]


def _without_credit(line: Phrase) -> str:
    """The line after an opening date, or words such as Copyright."""
    whens = line.parse.whens
    start = whens[0].end if whens and whens[0].start == 0 and whens[0].has_days else 0
    return _CREDIT.sub("", line.chars[start:])


def _leading_name(line: Phrase, text: str) -> Iterator[str]:
    if match := _COMPANY_LINE.match(
        re.split(r"All[Rr]ights|\((?!株)|TEL|〒|(?<=.{7})..[都府県]", text)[0].rstrip(".")
    ):
        # A slogan before the name, or an address after it, is set off by a space.
        words = (_CREDIT.sub("", fold_plain(word)) for word in line.text.chars.split())
        whole = (w for w in words if w in text and len(w) > 6 and _COMPANY_LINE.fullmatch(w))
        name = _SLOGAN.sub("", next(whole, match[0]))
        if ("の" not in name or text.endswith(name)) and not _NOT_IN_A_NAME.search(name):
            yield name
