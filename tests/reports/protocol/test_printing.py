"""The protocol as LibreOffice prints it."""

import shutil
import subprocess

import pytest

from tests.reports.protocol.lots import characteristic, lot, scattered
from xlcalc.reports.protocol import write_protocol


@pytest.mark.skipif(
    not (shutil.which("soffice") and shutil.which("pdftotext")),
    reason="needs LibreOffice and poppler's pdftotext",
)
def test_the_signed_page_and_a_characteristic_each_print_on_one_page(tmp_path):
    crowded = lot(
        characteristic([25.0211, 123456789012.5, *scattered(60, mean=26)], name="Диаметр"),
        header={"part": "Втулка с очень длинным наименованием " * 9, "note": "и так далее " * 50},
    )
    write_protocol(crowded, tmp_path / "lot.xlsx", "ru")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    for command in (
        ["soffice", profile, "--headless", "--convert-to", "pdf", "lot.xlsx"],
        ["pdftotext", "-enc", "UTF-8", "lot.pdf"],
    ):
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    pages = (tmp_path / "lot.txt").read_text(encoding="utf-8").split("\f")[:-1]

    for words in ("ПАРТИЯ ЗАБРАКОВАНА", "Утвердил", "ab" * 32, f"Лист 1 из {len(pages)}"):
        assert words in pages[0]
    assert "25.0211" in pages[0].replace(",", ".")
    (charted,) = (page for page in pages if "Гистограмма" in page)
    assert "Средство измерений" in charted
    assert "Результаты в порядке измерений" in charted
    assert not any("###" in page for page in pages)
    assert all(len(page) > 200 for page in pages), "a page holds little but its footer"
