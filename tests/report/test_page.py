"""report.html in a real browser."""

import shutil
from datetime import date
from decimal import Decimal

import pypdfium2
import pytest
from playwright.sync_api import expect, sync_playwright

from extractor.pipeline import unreadable_record
from extractor.record.checks import Citation
from extractor.record.facts import Scope
from extractor.report.entry import Acceptance, Change, Entry
from extractor.report.html import assemble, write_report
from extractor.version import VERSION
from tests.generator.render import save
from tests.report.records import MISTAKEN, entry_of, record, sample_entries, saying

MARKUP = """=1+1 </script></title>"'><b id=injected>&amp;{{7*7}}"""


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report offline. Any request or console error fails the test."""
    path, complaints = tmp_path / "report.html", []
    page = browser.new_page(offline=True)
    page.on("request", lambda r: r.url.startswith((path.as_uri(), "data:")) or complaints.append(r))
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(error))

    def open_report(entries, language="en"):
        write_report(entries, path, language)
        page.goto(path.as_uri())
        return page

    yield open_report
    page.close()
    assert complaints == []


def month_of_notices():
    accepted = {0: Acceptance("sato", "Refunded in June", date(2025, 12, 31))}
    return [
        Entry(record("small.pdf", off_by="0.01")),
        Entry(record("large.pdf", off_by="2.50", area="kansai", publisher="いなほ電力")),
        Entry(record("april.pdf", off_by="0.30", month="2025-04")),
        Entry(record("known.pdf", off_by="9.00"), accepted=accepted),
        Entry(record("right.pdf", off_by=0)),
        Entry(unreadable_record("broken.pdf", "the PDF is damaged")),
    ]


def files(page, section):
    lines = page.locator(f"#{section} > details:visible > summary").all_inner_texts()
    return [next(word[:-4] for word in line.split() if word.endswith(".pdf")) for line in lines]


def test_a_finding_leads_to_the_notice_that_it_cites(show):
    april, may = record("april.pdf", off_by=0, month="2025-04"), record("may.pdf")
    may.checks[0].cites = [Citation(sha256=april.source.sha256, fact="f1")]
    page = show([Entry(april), Entry(may)])
    page.get_by_role("link", name="another notice").click()
    expect(page.locator("#notices > details[open]")).to_contain_text("april.pdf")


def test_triage_counts_notices_and_lists_findings_by_size_with_accepted_ones_apart(show):
    page = show(month_of_notices())
    assert page.locator(".tile b").all_inner_texts() == ["4", "1", "0", "1"]
    assert files(page, "findings") == ["large", "april", "small"]
    assert files(page, "accepted") == ["known"]
    page.click("#accepted summary")
    expect(page.locator(".acceptance")).to_contain_text("sato until 2025-12-31: Refunded in June")


@pytest.mark.parametrize(
    ("name", "label", "findings", "notices"),
    [
        ("status", "Verified", [], ["right"]),
        ("retailer", "いなほ電力", ["large"], ["large"]),
        ("area", "Tokyo", ["april", "small"], ["april", "known", "small", "right"]),
        ("month", "2025-04", ["april"], ["april"]),
    ],
)
def test_a_filter_narrows_both_lists_until_it_is_cleared(show, name, label, findings, notices):
    page = show(month_of_notices())
    page.select_option(f"[name={name}]", label=label)
    assert (files(page, "findings"), files(page, "notices")) == (findings, notices)
    expect(page.locator("#notices .count")).to_have_text(f"{len(notices)} / 6")
    page.click("[type=reset]")
    expect(page.locator(".notice:visible")).to_have_count(6)


def test_a_count_is_a_filter_too(show):
    page = show(month_of_notices())
    page.click(".tile.unreadable")
    assert files(page, "notices") == ["broken"]
    expect(page.locator("#findings .nothing")).to_be_visible()


def test_a_finding_opens_on_its_working_and_its_sources(show):
    entries = month_of_notices()
    page = show(entries)
    finding = page.locator(".finding", has_text="small.pdf")
    expect(finding.locator(".working")).to_be_hidden()
    finding.locator("summary").click()
    text = " ".join(finding.inner_text().split())
    for expected in (
        "Published -6.76 Recomputed -6.77 Difference +0.01 yen/kWh",
        "(38,800 − 79,800) × 0.165 ÷ 1,000 = −6.765 → −6.77 Before rounding -6.765",
        "Base fuel price 79,800 the supply terms",
        "The original cannot be shown",
        entries[0].record.source.sha256,
        f"nencho {VERSION}",
    ):
        assert expected in text
    finding.get_by_role("link").click()
    expect(page.locator(".notice[open]")).to_contain_text("small.pdf")


def test_the_samples_in_japanese_show_a_crop_and_each_prices_whole_proof(show):
    page = show(sample_entries(), "ja")
    expect(page.locator(".finding summary")).to_contain_text("燃料費調整単価・2025年9月分・北陸")
    assert page.locator(".finding img").evaluate("image => image.naturalWidth") > 300
    notice = page.locator(".notice", has_text=MISTAKEN.name)
    notice.locator("summary").click()
    proof = notice.locator(".prices tr", has_text="-1.21").inner_text()
    assert "検証済み" in proof
    assert proof.index("× 0.233") < proof.index("1.19 − 2.40 = −1.21")


@pytest.mark.parametrize("unpacked_bytes", [10**6, 0], ids=["plain", "compressed"])
def test_a_notice_opens_on_its_prices_and_its_changes(show, monkeypatch, unpacked_bytes):
    monkeypatch.setattr(assemble, "UNPACKED_BYTES", unpacked_bytes)
    change = Change("subsidy", Scope(month="2025-05"), Decimal("2.50"), Decimal("1.30"))
    reissue = Entry(record("again.pdf", off_by=0), replaces="f" * 64, changes=[change])
    page = show([*month_of_notices(), reissue])
    notice = page.locator(".notice", has_text="again.pdf")
    notice.locator("summary").click()
    expect(notice.locator(".prices td").nth(4)).to_have_text("Proven")
    assert "Subsidy, 2025-05 2.50 1.30" in " ".join(notice.inner_text().split())


def test_a_price_on_no_line_stands_out_in_the_chart(show):
    def unproven(name, off_by):
        notice = record(name, off_by=off_by, area="hokuriku", publisher=name, checks=[])
        notice.prices[0].proof = "unproven"
        return Entry(notice)

    page = show([unproven("usual", 0), unproven("same", 0), unproven("odd", "3.00")])
    panel = page.locator("#chart figure[data-area=hokuriku]")
    expect(panel.locator(".scheme-0 title")).to_have_text("Current scheme")
    expect(panel.locator(".dot-on_scheme title")).to_have_text(
        "2025-05 -6.77 yen/kWh: same / usual"
    )
    expect(panel.locator("p")).to_have_text("odd")
    page.select_option("[name=retailer]", label="usual")
    expect(panel.locator(".dot-off_scheme:visible")).to_have_count(0)


@pytest.mark.parametrize("unpacked_bytes", [10**6, 0], ids=["plain", "compressed"])
def test_names_and_a_notices_text_stay_text(show, monkeypatch, tmp_path, unpacked_bytes):
    monkeypatch.setattr(assemble, "UNPACKED_BYTES", unpacked_bytes)
    path = save(MISTAKEN.page(MISTAKEN.mistake), tmp_path / "quoted.html")
    text = path.read_text("utf-8").replace(">項目<", ">&lt;b id=injected&gt;<", 1)
    path.write_text(text, "utf-8")
    accepted = {0: Acceptance(MARKUP, MARKUP)}
    page = show([Entry(saying(MARKUP), accepted=accepted), entry_of(path)])
    for button in page.locator(".unfold").all():
        button.click()
    expect(page.locator(".notice li", has_text=MARKUP)).to_have_count(1)
    expect(page.locator("blockquote").first).to_contain_text("<b id=injected>")
    expect(page.locator(".notice summary strong").first).to_have_text(MARKUP)
    expect(page.locator("option", has_text=MARKUP)).to_have_count(1)
    expect(page.locator("#injected")).to_have_count(0)


def test_a_phone_needs_no_sideways_scrolling(show):
    page = show([*sample_entries(), Entry(record("x" * 200))], "ja")
    page.set_viewport_size({"width": 360, "height": 700})
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_paper_shows_the_evidence_of_closed_findings_on_a4(show):
    page = show(month_of_notices())
    page.select_option("[name=area]", label="Tokyo")
    paper = pypdfium2.PdfDocument(page.pdf(prefer_css_page_size=True))
    assert paper[0].get_size() == pytest.approx((595, 842), abs=1)
    text = "".join(sheet.get_textpage().get_text_bounded() for sheet in paper)
    assert text.count("Before rounding") == 3
    assert "This is a selection: Tokyo" in text
    expect(page.locator(".finding[open]")).to_have_count(0)


def test_no_notices_make_a_page_too(show):
    expect(show([]).locator("#findings")).to_contain_text("No finding is open")
