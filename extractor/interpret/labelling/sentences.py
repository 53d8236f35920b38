"""Gives each figure in running text, or within a cell, the labels of its own sentence."""

import re
from collections.abc import Sequence
from itertools import pairwise

from extractor.interpret.grammar import changes_topic, label_of, sentences, topics
from extractor.interpret.labelling.formulas import is_calculation, read_calculation
from extractor.interpret.labelling.plainness import is_plain
from extractor.interpret.labelling.references import References, legend_spans, sets_off_tax
from extractor.interpret.labelling.wording_after import idiom_label, label_after
from extractor.interpret.labels import Label
from extractor.interpret.mentions import Mention
from extractor.interpret.phrases import LONGEST_PHRASE, Parse, Phrase, Span
from extractor.interpret.refusal import Refusal, headless_row
from extractor.interpret.vocabulary import CHARGES, FUELS
from extractor.japanese.numerals import Figure

_LIST_FIELDS = {"area", "voltage", "block", "tax", "menu", "meter_reading", "when"}
_LASTING_TOPICS = (("adjustment",), ("total",), ("average_fuel",))
_NEW_STATEMENT = re.compile("となり|になり|であり|となった")
_FROM_MONTH = re.compile(
    r"月(?:検針|ご?請求|ご?使用)?分?\)?(?:の?(?:電気)?(?:料金|単価))?(?:から|より)(?:[^月]|(?<!\d)月)*$"
)
_GIVES_WAY = re.compile(r"(?:から|→)[▲+-]?\d[\d,.]*[円銭]")
_WAS = re.compile("でした|だった")
_SUPPOSES = re.compile("仮定|仮に|(?:だった|である|だ)と(?:する|します|した)")
_SUMS = re.compile(
    "(?:離島|市場).*(?:の合計|を合計|を合わせ|を足し)|(?:離島|市場).*(?:[をとに](?:加え|合算|合計|合わせ|足す)|差し?引き?[▲+\\d-])|燃料費調整単価[^、]{4,12}と合[計わ]|内訳は.*(?:離島|市場)|\\d.{0,5}\\(燃料費調整[^)]*(?:離島|市場)"
)
_ENDS_IN_PART = re.compile("(?:燃料費|市場価格)調整(?:単価|分)?[(:が]?$")
_MARKS_TOPIC = "に?は|[をの](?:お知らせ|ご案内|ご報告|ご連絡)|[をが](?:決|確定)|です。"
_SAME_PLAN = re.compile("(?:同|この|その)(?:メニュー|プラン|コース|約款)")
_SAME_PRICE = re.compile("同(?:調整)?単価")
_BLANK = re.compile("(?:値引き?)?(?:対象外|なし)")  # A cell of a row.
_RUN_IN = re.compile("[^。、:]{2,24}(?=:)")
_ENDS_IN_SHARE = re.compile("による(?:調整)?分[がは]?$")
_ENDS_IN_SUM = re.compile(
    "[をとに](?:合わせ|合計し|合算し|加え|足し)[たて]?、?(?:1kWh[ぁ-ん当]{2,3})?$"
)
_WORD = re.compile("[一-鿿]{2}")
_BRACKET = re.compile(r"[][()]")


def read_sentences(
    phrase: Phrase, references: References, block: int, context: Sequence[Label] = ()
) -> list[Mention]:
    """Mentions with their own labels only; `context` may name the terms of a calculation."""
    figures = phrase.parse.figures
    if len(figures) == 1 and figures[0].end - figures[0].start == len(phrase.chars):
        return [Mention(phrase, figures[0], [])]
    if len(phrase.chars) > LONGEST_PHRASE:
        too_long = Refusal("its sentence is too long to follow")
        return [Mention(phrase, figure, [], too_long) for figure in figures]
    mentions: list[Mention] = []
    before: list[Label] = []
    for span in sentences(phrase.chars):
        within = [figure for figure in figures if span[0] <= figure.start < span[1]]
        if is_calculation(phrase.chars, within, span):
            found = read_calculation(phrase, within, span, references, block, context)
        else:
            found = _Sentence(phrase, span, references, block).read(within)
        for mention in found:
            mention.labels += before
            if _SUPPOSES.search(phrase.chars, *span):
                mention.refusal = Refusal(
                    "a figure that is only supposed, for an example", harmless=True
                )
        mentions += found
        before = [_gist(phrase, span, found), *before[:1], *_run_in_heading(phrase)]
    return mentions


def _run_in_heading(phrase: Phrase) -> list[Label]:
    """A paragraph that opens with 旧プラン: is about that plan throughout."""
    if not (opening := _RUN_IN.match(phrase.chars)):
        return []
    return [label_of(phrase.parse, "lead-in", opening.span()).only("menu", "area", "voltage")]


def _gist(phrase: Phrase, span: Span, mentions: Sequence[Mention]) -> Label:
    """What a sentence was about, which the next may go on with: its last figure, or its topic."""
    whole = label_of(phrase.parse, "lead-in", span, legend_spans(phrase))
    gist = whole.only("payer", "commodity", *(["voltage"] if mentions else []))
    if _SAME_PLAN.match(phrase.chars, span[1]) and "menu" in whole.says:
        gist = gist.saying(menu=whole.says["menu"][0])
    subjects = next((m.said("subject") for m in reversed(mentions) if not m.host), ())
    marked = topics(phrase.parse, span, markers=_MARKS_TOPIC)
    subjects = marked if marked[:1] in _LASTING_TOPICS else subjects or marked
    if _SAME_PRICE.search(phrase.chars[span[1] :].partition("。")[0]):
        subjects = topics(phrase.parse, span, markers="")[:1]
    if len({s for m in mentions for s in m.said("subject")[:1]}.intersection(FUELS)) > 1:
        subjects = ()  # It is about no one of them.
    return gist.saying(subject=subjects[0]) if subjects else gist


def _is_month_traded(lead: Label) -> bool:
    """As in 1月の市場価格, which sets the price of a later month."""
    is_traded = not {"spot", "average_market", *FUELS}.isdisjoint(lead.subjects)
    return is_traded and all(when.basis == "plain" for when in lead.whens)


def _dates_later_figure(parse: Parse, lead: Span, earlier: Figure) -> bool:
    """As in 5月分より3.49円から3.98円に, or 4月分が最後で、値引きは4.5円から1.5円へ."""
    statement = max(parse.chars.rfind("、", *lead), lead[0])
    starts = [when.start for when in parse.whens if lead[0] <= when.start < lead[1]]
    is_far = starts and starts[-1] < statement and _GIVES_WAY.match(parse.chars, earlier.end)
    return bool(is_far or _FROM_MONTH.search(parse.chars, *lead))


class _Sentence:
    """Reads left to right. What led up to one figure still holds for the next, unless closed."""

    def __init__(self, phrase: Phrase, span: Span, references: References, block: int) -> None:
        self.phrase, self.span, self.references, self.block = phrase, span, references, block
        starts = [figure.start for figure in phrase.parse.figures]
        self.hidden = [
            (a, b) for a, b in legend_spans(phrase) if not any(a < at < b for at in starts)
        ]
        self.leads: list[Span] = []
        self.mentions: list[Mention] = []

    def read(self, figures: Sequence[Figure]) -> list[Mention]:
        start = self.span[0]
        for index, figure in enumerate(figures):
            limit = figures[index + 1].start if index + 1 < len(figures) else self.span[1]
            after, resume = label_after(self.phrase.parse, figure, limit)
            self.mentions.append(self._mention(figure, (start, figure.start), after))
            start = resume
        self._share_final_verb()
        self._deal_out_weights()
        self._mark_parts()
        return self.mentions

    def _mention(self, figure: Figure, lead_span: Span, after: list[Label]) -> Mention:
        self._close_asides(figure)
        lead = label_of(self.phrase.parse, "clause", lead_span, self.hidden)
        idiom = self.phrase.parse.idioms.get(figure.start)
        host = self._host(figure)
        if _FROM_MONTH.search(lead.text) and (host or (idiom and "change" in idiom.says.values())):
            lead = lead.without("when").saying(measure="change")
        labels = [
            *idiom_label(self.phrase.parse, figure),
            *after,
            *self._symbol_before(figure),
            lead,
        ]
        mention = Mention(self.phrase, figure, labels)
        mention.is_plain = is_plain(self.phrase.parse, lead_span, figure)
        self._refuse_if_listed(
            mention, lead, is_named_after=any(x.fields - {"when"} for x in after)
        )
        if host:
            self._read_as_aside(mention, host)
        else:
            labels += self._earlier_leads(lead)
        self.leads.append(lead_span)
        if idiom and idiom.closes:
            self._close(mention, lead_span)
        return mention

    def _refuse_if_listed(self, mention: Mention, lead: Label, is_named_after: bool) -> None:
        """Figures that follow one another have their labels somewhere else, in some order."""
        is_bare = not is_named_after and bool(self.mentions)
        goes_on = is_bare or (self.mentions and self.mentions[-1].refusal)
        is_in_order = "の順" in self.phrase.chars[self.span[0] : mention.figure.start]
        if (
            is_in_order
            or lead.text.endswith(("それぞれ", "順に"))
            or (goes_on and lead.text in ("、", "と", "および"))
        ):
            mention.refusal = Refusal("one of a list of figures whose labels stand apart")
        elif (
            is_bare
            and self.mentions[-1].figure.end >= mention.figure.start - 1
            and lead.text in ("", "/")
        ):
            mention.refusal = self.mentions[-1].refusal = headless_row()
        elif is_bare and (
            _BLANK.fullmatch(lead.text) or (self.mentions[-1].host and lead.text == ")")
        ):
            for each in (*self.mentions, mention):
                each.refusal = headless_row()
        elif lead.text.endswith("-") and mention.figure.sign and len(lead.text) > 1:
            mention.refusal = headless_row()  # The dash was a cell before it.

    def _earlier_leads(self, lead: Label) -> list[Label]:
        is_list_item = lead.fields & _LIST_FIELDS and not _NEW_STATEMENT.search(lead.text)
        goes_on = is_list_item and not lead.subjects
        spent: tuple[str, ...] = () if goes_on else ("measure", "stage", "shift", "block")
        # After the parts of a price, another month is that of the whole.
        has_left_parts = lead.is_dated and any(
            "breakdown" in m.said("measure") for m in self.mentions
        )
        if has_left_parts:
            return []
        if lead.text == "から":
            spent = ("measure", "shift", "block")
        if changes_topic(lead.text):
            spent = (*spent, "subject")
        earlier = [
            label_of(self.phrase.parse, "clause", span, self.hidden).without("symbol", *spent)
            for span in reversed(self.leads[-24:])
        ]
        is_of_charge = not set(CHARGES).isdisjoint(lead.subjects)
        return [x.without("when") if is_of_charge and _is_month_traded(x) else x for x in earlier]

    def _symbol_before(self, figure: Figure) -> list[Label]:
        for cue in self.phrase.parse.cues:
            link = self.phrase.chars[cue.end : figure.start] if cue.end <= figure.start else "?"
            if cue.field == "symbol" and link in ("", " ", ":", "=", "×", "):", ")=", ")"):
                if self.phrase.chars.endswith(("-", "+"), 0, cue.start) and link != "×":
                    break  # The figure is what (①-②) comes to, not its last term.
                return self.references.symbol(cue.values[0], self.block)
        return []

    def _host(self, figure: Figure) -> Mention | None:
        """The figure that this one stands in brackets behind, as in ▲9.99円(前月比+0.18円)."""
        opened = self._open_brackets(figure.start)[-1:]
        return next((m for m in reversed(self.mentions) if m.figure.end in opened), None)

    def _read_as_aside(self, mention: Mention, host: Mention) -> None:
        is_its_rate = mention.figure.per == "kwh" and "surcharge" in host.said("subject")
        said = {name for label in mention.labels for name in label.fields} - {"per", "scale"}
        if not (is_its_rate or said):
            is_bare = not any(
                _WORD.search(label.text)
                for label in mention.labels
                if not label.fields and label.origin == "clause"
            )
            if is_bare and (legend := self.references.legend(self.block)):
                mention.labels.append(legend)
                if sets_off_tax(legend):
                    host.labels.append(Label("note", legend.text).saying(tax="excluded"))
            else:
                mention.refusal = Refusal("nothing says what a figure in brackets is")
        elif said == {"tax"} and not host.said("tax"):
            other = "excluded" if mention.said("tax") == ("included",) else "included"
            host.labels.append(Label("note", "(税…)").saying(tax=other))
        mention.host, mention.refusal = host, mention.refusal or host.refusal
        mention.labels += host.labels

    def _open_brackets(self, position: int) -> list[int]:
        opened: list[int] = []
        for match in _BRACKET.finditer(
            self.phrase.chars, max(self.span[0], position - 300), position
        ):
            opened = [*opened, match.start()] if match[0] in "([" else opened[:-1]
        return opened

    def _close_asides(self, figure: Figure) -> None:
        """Brackets that held the last figure are spent, with the noun that they explain."""
        if not self.mentions:
            return
        chars, last = self.phrase.chars, self.mentions[-1].figure
        for opened in set(self._open_brackets(last.start)) - set(self._open_brackets(figure.start)):
            closers = (at for at in range(last.end, figure.start) if chars[at] in ")]")
            closed = next(
                (at for at in closers if opened not in self._open_brackets(at + 1)), opened
            )
            cues = self.phrase.parse.cues
            nouns = [c.start for c in cues if c.field == "subject" and c.end == opened]
            is_topic = chars[closed + 1] == "は"
            self.hidden.append((opened if is_topic else min([opened, *nouns]), closed))

    def _close(self, mention: Mention, lead_span: Span) -> None:
        """What was said since the topic, and a month compared with, held for this figure alone."""
        parse = self.phrase.parse
        start, end = lead_span
        topic_end = max(start, self.phrase.chars.rfind("は", start, end))
        cues = [cue for cue in parse.cues if start <= cue.start < end]
        measure = mention.said("measure")
        spent = ("measure", "shift", "stage", *(() if measure == ("earlier",) else ("subject",)))
        if measure == ("earlier",) and _dates_later_figure(parse, lead_span, mention.figure):
            mention.labels[0] = mention.labels[0].saying(measure="undated")
            return
        self.hidden += [(c.start, c.end) for c in cues if c.field in spent and c.start >= topic_end]
        if measure in (("earlier",), ("change",)):
            named = max((cue.end for cue in cues if cue.field == "subject"), default=start)
            since = named if named <= topic_end else topic_end
            if _WAS.match(parse.chars, mention.figure.end) and "、" not in parse.chars[start:end]:
                since = start  # 8月分の単価は▲9.25円でしたが: the whole statement is past.
            dates = [when for when in parse.whens if since <= when.start < end]
            self.hidden += [(when.start, when.end) for when in dates]
            is_dated = dates or any(c.field == "shift" and c.values != ("0",) for c in cues)
            is_staged = any(c.field == "stage" and c.values == ("before",) for c in cues)
            if measure == ("earlier",) and not (is_dated or is_staged):
                mention.labels[0] = mention.labels[0].saying(measure="undated")

    def _mark_parts(self) -> None:
        """Figures that the sentence names one by one, and says are summed."""
        if _SUMS.search(self.phrase.chars, *self.span):
            for mention in self.mentions:
                if _ENDS_IN_SUM.search(self.phrase.chars, self.span[0], mention.figure.start):
                    mention.labels.insert(0, Label("clause", "").saying(subject="total"))
                elif _ENDS_IN_PART.search(self.phrase.chars, self.span[0], mention.figure.start):
                    mention.labels.append(Label("clause", "").saying(measure="breakdown"))
                elif _ENDS_IN_SHARE.search(self.phrase.chars, self.span[0], mention.figure.start):
                    mention.refusal = Refusal("a part of the price that no label names")

    def _deal_out_weights(self) -> None:
        """原油・LNG・石炭に、それぞれ0.0140、0.3483、0.7227を掛け…."""
        listed = [mention for mention in self.mentions if mention.refusal]
        if len(listed) != len(FUELS) or any(mention.figure.has_currency for mention in listed):
            return
        before = (
            c for c in self.phrase.parse.cues if self.span[0] <= c.start < listed[0].figure.start
        )
        if tuple(cue.values[0] for cue in before if cue.values[0] in FUELS) == FUELS:
            for mention, fuel in zip(listed, FUELS, strict=True):
                mention.refusal = None
                mention.labels.insert(
                    0, Label("trailer", "それぞれ").saying(subject=fuel, measure="factor")
                )

    def _share_final_verb(self) -> None:
        """In 低圧2.5円、高圧1.3円を値引き, the verb belongs to both."""
        for later, earlier in pairwise(reversed([m for m in self.mentions if not m.host])):
            span = earlier.figure.end, later.figure.start
            lead = label_of(self.phrase.parse, "clause", span)
            verbs = [
                x for x in later.labels if x.origin == "trailer" and x.subjects == ("reduction",)
            ]
            is_parallel = any(lead.fields & _LIST_FIELDS & label.fields for label in earlier.labels)
            if verbs and is_parallel and not lead.subjects and not _NEW_STATEMENT.search(lead.text):
                for mention in self.mentions:
                    if earlier in (mention, mention.host):
                        mention.labels.insert(0, verbs[0].only("subject", "payer"))
