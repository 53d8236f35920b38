import pytest

from extractor.document import Heading, Trait
from tests.read.views import digits_are_in_place, outline, read, with_trait

TABLE = "<table><tr><th>区分<th>5月分<tr><td>低圧<td>1.20</table>"
ROWS = [["区分", "5月分"], ["低圧", "1.20"]]


def page(body, css=""):
    return f"<!doctype html><html><head><title>題</title><style>{css}</style><body>{body}"


def test_blocks_in_order():
    source = page(
        "<h2>5月分<br>単価</h2>前<p>一<br>二<p>燃料\n  調整 <b>a</b>\n b<ul><li>x<li>y</ul>"
    )
    assert outline(source) == ["5月分 単価", "前", "一", "二", "燃料調整 a b", "x", "y"]
    document = read(source)
    assert (document.title, document.media_type) == ("題", "text/html")
    assert document.blocks[0] == Heading(document.blocks[0].text, 2)


def test_spans_caption_and_foot():
    source = page(
        "<table><caption>単価</caption><tfoot><tr><td colspan=3>注</tfoot>"
        "<thead><tr><th colspan=2 rowspan=9>区分<th>2025年<br>5月</thead>"
        "<tr><td rowspan=0>低圧<td>A<td>1.1<tr><td>B<td colspan=x>1.2</table>"
    )
    assert outline(source) == [
        "単価",
        [["区分", "<", "2025年\n5月"], ["低圧", "A", "1.1"], ["^", "B", "1.2"], ["注", "<", "<"]],
    ]


def test_colspan_stops_at_a_cell_from_above():
    source = page("<table><tr><td>a<td rowspan=2>b<tr><td colspan=2>c<td>d</table>")
    assert outline(source) == [[["a", "b", ""], ["c", "^", "d"]]]


@pytest.mark.parametrize(
    "layout",
    [
        "<table><tr><td>前<td>{}</table>",
        "<table><tr><td><h1>前</h1>{}</table>",
        "<table><tr><td>前<tr><td><font><center>{}</td></tr></table>",
        "<dl><dt>前<dd>{}</dl>",
        "前<table><colgroup><col>{}",
    ],
)
def test_layout_is_unwrapped(layout):
    assert outline(page(layout.format(TABLE))) == ["前", ROWS]


def test_table_of_prose_is_layout():
    prose = "長い文。" * 60
    assert outline(page(f"<table><tr><td>左<td>{prose}</table>")) == ["左", prose]


def test_definition_list():
    listing = "<dl><div><dt>低圧<dd>1.20<dd>1.30</div><dt>高圧<dd>0.90</dl>"
    assert outline(page(listing)) == [[["低圧", "1.20"], ["^", "1.30"], ["高圧", "0.90"]]]
    in_cell = TABLE.replace("低圧", "<dl><dt>プラン<dd>東京</dl>")
    assert outline(page(in_cell))[0][1] == ["プラン\n東京", "1.20"]


def test_pre_is_read_as_text():
    source = page("<pre>\n区分    5月分\n低圧     1.20\n</pre>")
    assert outline(source) == [ROWS]
    assert digits_are_in_place(source)


@pytest.mark.parametrize(
    ("unseen", "css"),
    [
        ("<span hidden>9.99</span>", ""),
        ("<span style='DISPLAY: none'>9.99</span>", ""),
        ("<span style='visibility:hidden'>9.99</span>", ""),
        ("<span style='font-size:0'>9.99</span>", ""),
        ("<span style='position:absolute;left:-9999px'>9.99</span>", ""),
        ("<span class='a old'>9.99</span>", "/* x */ b, .old{display:none}"),
        ("<b id=x><i>9.99</i></b>", "#x > i{display:none!important} b#x i{display:inline}"),
        ("<i class=sp>9.99</i>", ".sp{display:none}@media(max-width:600px){.sp{display:inline}}"),
        ("<i class=sp>9.99</i>", "@media screen and (min-width:700px){.sp{display:none}}"),
        ("<i class=old>9.99</i>", ".old{text-decoration:line-through}"),
        ("<span class='a d-none'>9.99</span>", ""),
        ("<del>9.99</del><s>9.99</s>", ""),
        ("<script>a='<p>9.99'</script><!-- 9.99 --><![if x]>", ""),
        ("<img alt='9.99円'><select><option>9.99</select>", ""),
        ("<nav><a>9.99</a></nav>", ""),
        ("<ul class=global-menu><li><a>9.99</a></ul>", ""),
    ],
)
def test_what_is_not_seen_is_not_read(unseen, css):
    assert outline(page(f"<div>{unseen}1.20円</div>", css)) == ["1.20円"]


@pytest.mark.parametrize(
    ("seen", "css"),
    [
        ("<p class='tab on'>1.20円", ".tab.on{display:block} .tab{display:none}"),
        ("<p class=a>1.20円", "@media print{.a{display:none}} .b .a{display:none}"),
        ("<p class=a style='display:block'>1.20円", ".a{display:none}"),
        ("<p>1.20円", "body{opacity:0} p:empty{display:none}"),
        ("<p class='hidden md:block'>1.20円", ""),
        ("<div class=price-menu>1.20円</div>", ""),
        ("<article><footer>1.20円</footer></article>", ""),
        ("<div class=fade>1.20円</div>", ".fade{opacity:0;transition:opacity 1s}"),
        ("<p>1.<span>2</span>&#8203;0円", ""),
    ],
)
def test_what_is_seen_is_read(seen, css):
    assert outline(page(seen, css)) == ["1.20円"]


def test_footer_keeps_only_notes_and_the_owner():
    footer = "<footer><a>採用</a><p>980円<p>※<b>税込</b><p>&copy; 2025 架空電力株式会社</footer>"
    assert outline(page(f"<p>本文</p>{footer}")) == ["本文", "※税込", "© 2025 架空電力株式会社"]


@pytest.mark.parametrize(
    ("body", "css"),
    [
        ("<p><span class=neg>1.20</span>", r".neg::before{content:'\25B2'}"),
        ("<p><img alt=▲>1.20", ""),
        ("<p>&#x25b2;1.20", ""),
    ],
)
def test_sign_survives(body, css):
    assert outline(page(body, css)) == ["▲1.20"]


def test_note_marks_are_raised():
    source = page("<p>2.50<sup>1</sup> 3.50<span class=n>2</span>", ".n{vertical-align:super}")
    assert with_trait(source, Trait.RAISED) == "12"


def test_every_digit_keeps_its_line_and_column():
    assert digits_are_in_place(page(f"\n<p>&nbsp;&amp;12\n 34<b>5</b></p>\n  {TABLE}"))


def test_page_cut_off_within_a_tag():
    assert outline(page("<p title='a>b'>1 < 2<svg/><a href=" + "<a " * 100_000)) == ["1 < 2"]


def test_tags_that_are_never_closed_add_no_depth():
    assert len(outline(page("<font size=2>行<br>" * 1000))) == 1000


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [("Shift_JIS", "cp932"), ("EUC-JP", "euc_jis_2004"), ("Shift_JIS", "utf-8"), ("x", "cp932")],
)
def test_charset_declared_rightly_or_not(declared, encoding):
    source = f"<html><meta charset={declared}><p>①燃料費調整単価は▲1.20円です"
    assert outline(source.encode(encoding)) == ["①燃料費調整単価は▲1.20円です"]


def test_foreign_charset():
    source = "<html><meta charset=gb18030><p>燃料費調整単価は▲1.20円です"
    assert outline(source.encode("gb18030")) == ["燃料費調整単価は▲1.20円です"]
