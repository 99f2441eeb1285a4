"""The tool reads a workbook's cells as openpyxl does, and finds its parts as ECMA-376 says."""

import datetime
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from test_tables import WORDS, by_tool, needs_tool, run_tool, simple

pytestmark = needs_tool

CELLS = [
    *("text", 'a "b", c; d', "#tag", "Zoë 李 😀", "two\nlines", "007"),
    *(7, -3, 1.1, 0.1 + 0.7, 123456789012345, True, False),
    *(datetime.datetime(2024, 2, 29), datetime.datetime(1999, 12, 31, 23, 59, 1)),
]
ROWS = [("Source", "Target"), *((f"row {i}", cell) for i, cell in enumerate(CELLS))]


def with_openpyxl(file, rows, iso_dates=False, **others):
    book = openpyxl.Workbook(iso_dates=iso_dates)
    for name, cells in {**others, "Data": rows}.items():
        sheet = book.create_sheet(name)
        for row in cells:
            sheet.append(row)
        sheet.sheet_state = "hidden" if name == "Links" else "visible"
    del book["Sheet"]
    book.save(file)
    return file


def with_xlsxwriter(file, rows, **options):
    with xlsxwriter.Workbook(file, {"default_date_format": "d mmm yy", **options}) as book:
        sheet = book.add_worksheet()
        for i, row in enumerate(rows):
            sheet.write_row(i, 0, row)
    return file


def spelled(cell):
    if isinstance(cell, bool):
        return str(cell).upper()
    return str(cell).removesuffix(" 00:00:00")


@pytest.mark.parametrize(
    "write",
    [
        with_openpyxl,
        lambda *given: with_openpyxl(*given, iso_dates=True),
        with_xlsxwriter,
        lambda *given: with_xlsxwriter(*given, date_1904=True, constant_memory=True),
        lambda *_: Path(__file__).with_name("stored") / "libreoffice.xlsx",
    ],
)
def test_cells_are_those_that_openpyxl_reads(write, tmp_path):
    file = tmp_path / "book.xlsx"
    file.write_bytes(write(file, ROWS).read_bytes())
    rows = list(openpyxl.load_workbook(file, data_only=True).active.values)[1:]
    assert len(rows) >= len(CELLS)
    assert by_tool(file) == (simple((name, spelled(cell)) for name, cell in rows), "")


def test_an_error_cell_is_missing(tmp_path):
    rows = [("from", "to"), *WORDS, ("Ansa", "#N/A"), ("#DIV/0!", "Fyn")]
    edges, said = by_tool(with_openpyxl(tmp_path / "book.xlsx", rows))
    assert edges == simple(WORDS)
    assert "2 rows with a missing end (first cell B12)" in said


@pytest.mark.parametrize("write", [with_openpyxl, with_xlsxwriter])
def test_a_formula_needs_its_value_only_if_it_is_used(write, tmp_path):
    rows = [("from", "to", "weight"), ("a", "b", 1), ("b", "c", "=1+1")]
    file = write(tmp_path / "book.xlsx", rows)
    assert by_tool(file) == (simple(["ab", "bc"]), "")
    assert "cell C3 has a formula" in run_tool("scores", file, "--weight", "weight").stderr


def test_notes_and_hidden_sheets_are_passed_over(tmp_path):
    rows = [("from", "to"), (*WORDS[0], None, "checked"), *WORDS[1:]]
    others = {"Read me": [("By", "us")], "Lists": [("one",), ("column",)], "Links": [(1, 2)]}
    file = with_openpyxl(tmp_path / "book.xlsx", rows, **others)
    assert by_tool(file) == (simple(WORDS), "")
    with zipfile.ZipFile(tmp_path / "packed.zip", "w") as archive:
        archive.write(file, "book.xlsx")
    for member in ("Links", "book.xlsx/Links"):
        assert by_tool(tmp_path / "packed.zip", "--member", member) == (simple([(1, 2)]), "")


def test_a_sheet_may_list_vertices_or_their_costs(tmp_path):
    file = with_openpyxl(tmp_path / "book.xlsx", [("from", "to"), (1, 2), (2, 3)])
    order = with_openpyxl(tmp_path / "order.xlsx", [("vertex", "cost"), (2, "$5"), (1, 1), (3, 2)])
    lines = run_tool("curve", file, "--order", order, "--costs", order).stdout.splitlines()
    column = lines[0].split("\t").index("cost")
    assert [float(line.split("\t")[column]) for line in lines[-3:]] == [5, 6, 8]


@pytest.mark.parametrize(
    "changes",
    [
        {"xmlns:r=": "xmlns:rel=", "r:id=": "rel:id="},
        {"workbook.xml": "main.xml", "xl/": "book/", "sharedStrings.xml": "words.xml"},
        {'Target="worksheets/sheet1': 'Target="./../xl/Worksheets/%73heet1'},
        {"</sheets>": '<sheet name="Module1" r:id=""/></sheets>'},
    ],
)
def test_parts_are_found_by_their_relationships(changes, tmp_path):
    def changed(text):
        for old, new in changes.items():
            text = text.replace(old, new)
        return text

    usual = with_xlsxwriter(tmp_path / "usual.xlsx", [("from", "to"), *WORDS])
    with zipfile.ZipFile(usual) as source, zipfile.ZipFile(tmp_path / "odd.xlsx", "w") as odd:
        for name in source.namelist():
            odd.writestr(changed(name), changed(source.read(name).decode()))
    assert by_tool(tmp_path / "odd.xlsx") == (simple(WORDS), "")
