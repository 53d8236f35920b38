"""The READMEs' commands work as shown, and every link in the manual leads somewhere."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
READMES = ["README.md", "README.ja.md"]
PAGES = [*READMES, *sorted(f"docs/{page.name}" for page in (ROOT / "docs").glob("*.md"))]


def text(page):
    return (ROOT / page).read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)\n```", text(page), re.DOTALL)


def run_first_command(page, folder):
    shutil.copytree(ROOT / "samples", folder / "samples")
    arguments = shlex.split(blocks(page, "sh")[0].partition(".venv/bin/nencho ")[2])
    return subprocess.run(
        [Path(sys.executable).with_name("nencho"), *arguments],
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )


def test_first_command_prints_what_the_readme_shows(tmp_path, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.delenv("LANGUAGE", raising=False)
    assert run_first_command("README.md", tmp_path).stdout == blocks("README.md", "text")[0] + "\n"


def test_japanese_command_writes_a_japanese_report(tmp_path):
    run_first_command("README.ja.md", tmp_path)
    assert '<html lang="ja"' in (tmp_path / "out/report.html").read_text("utf-8")


@pytest.mark.parametrize("page", READMES)
def test_ci_runs_the_test_command(page):
    assert blocks(page, "sh")[1] in text(".ci/run")


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_to_pages_and_headings():
    links = [
        (page, link)
        for page in PAGES
        for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', text(page))
    ]
    assert links
    for page, link in links:
        name, _, anchor = link.partition("#")
        target = (ROOT / page).parent / name if name else ROOT / page
        assert target.exists(), (page, link)
        assert not anchor or anchor in anchors(target), (page, link)
