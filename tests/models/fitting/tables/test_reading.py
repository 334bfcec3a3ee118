"""Files in the layouts and spellings that agencies use, each with its answer written out."""

import io
import math
import random
import zipfile
from datetime import date, timedelta

import numpy as np
import pytest

from models import InputError, read_data
from models.fitting.tables import cells, suggestions
from models.fitting.tables.intervals import points_of
from models.fitting.tables.limits import MAX_FILE_BYTES, MAX_ROWS
from models.fitting.tables.reading import Choices, open_table, read

NAN = math.nan
DAYS = [date(2020, 2, 27) + timedelta(each) for each in (0, 1, 2, 3, 17)]
COUNTS = [3, 0, 987, 1234, 56789]


def series(text, value="cases", **more):
    frame = read_data(text.encode() if isinstance(text, str) else text, value, **more)
    return frame.t.tolist(), [None if math.isnan(each) else each for each in frame.y]


def refusal(text, value="cases", **more):
    with pytest.raises(InputError) as caught:
        series(text, value, **more)
    assert caught.value.message.text("zh")
    return caught.value


def table(times, values=COUNTS, separator=",", head=("date", "cases")):
    rows = [head, *zip(times, values, strict=True)]
    quoted = ([f'"{e}"' if separator in str(e) else str(e) for e in row] for row in rows)
    return "".join(separator.join(row) + "\n" for row in quoted)


def workbook(*sheets, shared=""):
    """The least that is an xlsx file. A sheet is rows of cells, or its own XML."""

    def cell(place, value):
        if isinstance(value, str):
            return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>'
        return f'<c r="{place}"><v>{value}</v></c>'

    def rows_of(rows):
        return "".join(
            f'<row r="{r}">{"".join(cell(f"{chr(65 + c)}{r}", e) for c, e in enumerate(row))}</row>'
            for r, row in enumerate(rows, 1)
        )

    numbers = range(1, len(sheets) + 1)
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    listed = "".join(f'<sheet name="s{n}" sheetId="{n}" r:id="r{n}"/>' for n in numbers)
    link = '<Relationship Id="r{}" Type="' + kinds + '/{}" Target="{}"/>'
    links = "".join(link.format(n, "worksheet", f"worksheets/sheet{n}.xml") for n in numbers)
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        root = link.format(1, "officeDocument", "xl/workbook.xml")
        book.writestr("_rels/.rels", f"<Relationships>{root}</Relationships>")
        book.writestr(
            "xl/workbook.xml", f'<workbook xmlns:r="{kinds}"><sheets>{listed}</sheets></workbook>'
        )
        book.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
        book.writestr("xl/sharedStrings.xml", f"<sst>{shared}</sst>")
        for n, sheet in enumerate(sheets, 1):
            xml = sheet if isinstance(sheet, str) else rows_of(sheet)
            book.writestr(
                f"xl/worksheets/sheet{n}.xml",
                f"<worksheet><sheetData>{xml}</sheetData></worksheet>",
            )
    return file.getvalue()


SPELLINGS = [
    *(
        lambda day, form=form: day.strftime(form)
        for form in (
            "%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%m/%d/%y",
            "%d/%m/%y", "%d %b %Y", "%d-%b-%y", "%B %d, %Y", "%A, %d %B %Y", "%d%b%Y", "%G-W%V-%u",
            "%Y-%m-%dT18:00:00", "%Y-%m-%d 23:30:00+01:00", "%Y-%m-%dT00:00:00.000Z",
            "%m/%d/%Y 12:00:00 AM", "%Y/%m/%d 00:00:00+00", "%a %b %d 10:00:00 UTC %Y",
        )
    ),
    lambda day: f"{day.year}年{day.month}月{day.day}日",
    lambda day: f"{day.day}. {['Februar', 'März'][day.month - 2]} {day.year}",
    lambda day: f"{day.day} de {['febrero', 'marzo'][day.month - 2]} de {day.year}",
    lambda day: (day - date(1899, 12, 30)).days,
    lambda day: (day - date(1970, 1, 1)).days * 86_400_000,
]  # fmt: skip


@pytest.mark.parametrize("spell", SPELLINGS, ids=lambda spell: str(spell(DAYS[0])))
def test_every_spelling_of_a_date_gives_the_same_days(spell):
    frame = read_data(table(map(spell, DAYS)).encode(), "cases")
    assert frame.t.tolist() == [0, 1, 2, 3, 17]
    assert frame.date.dt.date.tolist() == DAYS
    assert frame.y.tolist() == COUNTS


def test_any_mix_of_encoding_separator_order_and_clutter_gives_the_same_series():
    rng = random.Random(13)
    for _ in range(200):
        separator, encoding = rng.choice(",;\t|"), rng.choice(["utf-8-sig", "utf-16", "gbk"])
        grouped = [
            f"{each:,}".replace(",", rng.choice(["", ",", " ", "'"])) for each in COUNTS[3:4]
        ]
        values = [*COUNTS[:3], *grouped, f"{COUNTS[4]:,}".replace(",", grouped[0][1:-3])]
        spell = rng.choice(SPELLINGS[:21])
        head, *rows = table(map(spell, DAYS), values, separator, ("日期", " 确诊 ")).splitlines()
        rows += rng.choice([[], [""], [separator], [f"合计{separator}590"]])
        rng.shuffle(rows)
        title = rng.choice([[], ["每日疫情, 2020", ""], [f"更新{separator}2020-04-01"], ["# 说明"]])
        text = rng.choice(["\n", "\r\n"]).join(
            [*title, head, *rows, *rng.choice([[], ["来源: 某处"]])]
        )
        assert series(text.encode(encoding), "确诊") == ([0, 1, 2, 3, 17], COUNTS), text


@pytest.mark.parametrize(
    ("times", "heading", "t", "first"),
    [
        (["2020-W52", "2020-W53", "2021-W01"], "when", [0, 7, 14], "2020-12-21"),
        (["2020-01", "2020-02", "2020-13"], "when", [0, 7, 84], "2019-12-30"),
        (["2020-01", "2020-02", "2020-03"], "year_week", [0, 7, 14], "2019-12-30"),
        (["2020-01", "2020-02", "2020-03"], "when", [0, 31, 60], "2020-01-01"),
        (["202052", "202053", "202101"], "week", [0, 7, 14], "2020-12-21"),
        (["2014-W52", "2014-W53", "2015-W01"], "week", [0, 7, 14], "2014-12-21"),
        (["2020年第1周", "2020年第2周", "2020年第4周"], "周", [0, 7, 21], "2019-12-30"),
        (["Jan 2021", "Feb 2021", "Mar 2021"], "month", [0, 31, 59], "2021-01-01"),
        (["12月30日", "12月31日", "1月2日"], "日期", [0, 1, 3], "2001-12-30"),
        (["28-Feb", "29-Feb", "1-Mar"], "date", [0, 1, 2], "2000-02-28"),
        (["01.02.2020", "02.02.2020", "03.02.2020"], "Datum", [0, 1, 2], "2020-02-01"),
        (["2020-3-1 6:00", "2020-3-1 18:00", "2020-3-2 6:00"], "t", [0, 0.5, 1], "2020-03-01"),
        (["0.5", "1", "4"], "month", [0.5, 1, 4], None),
        (["Day 1", "Day 2", "Day 10"], "when", [1, 2, 10], None),
        (["51", "52", "1"], "week", [51, 52, 53], None),
    ],
)  # fmt: skip
def test_weeks_months_and_other_times(times, heading, t, first):
    frame = read_data(table(times, [1, 2, 3], head=(heading, "cases")), "cases")
    assert (frame.t.tolist(), frame.y.tolist()) == (t, [1, 2, 3])
    assert (str(frame.date[0].date()) if "date" in frame else None) == first


def test_the_year_and_the_week_in_columns_of_their_own():
    text = "YEAR,WEEK,cases\n2019,1,1\n2019,52,2\n2020,1,3\n"
    assert series(text) == series(text, time="WEEK") == ([0, 357, 364], [1, 2, 3])


def test_a_date_that_reads_two_ways_is_a_question():
    text = table(["01/02/2020", "02/02/2020", "03/02/2020"], [1, 2, 3])
    assert "2020-02-01 or 2020-01-02" in str(refusal(text))
    assert series(text, dates="dmy")[0] == [0, 1, 2]
    assert series(text, dates="mdy")[0] == [0, 31, 60]
    others = "date,place,cases\n01/02/2020,A,1\n02/02/2020,A,2\n13/02/2020,B,3\n"
    assert series(others, where={"place": "A"})[0] == [0, 1]


def test_the_year_decides_the_leap_day():
    text = table(["2月28日", "3月1日"], [1, 2])
    assert (series(text)[0], series(text, year=2020)[0]) == ([0, 1], [0, 2])
    assert series("2020年疫情\n" + text)[0] == [0, 2]


@pytest.mark.parametrize(
    ("separator", "written", "values"),
    [
        (";", ["0,5", "1.234,5", "12"], [0.5, 1234.5, 12]),
        (";", ["987", "1.234", "12.345"], [987, 1234, 12345]),
        (";", ["1.234", "2.345", "1.234.567"], [1234, 2345, 1234567]),
        (",", ["1,234", "2,345", "3,456"], [1234, 2345, 3456]),
        (",", ["1.234", "2.345", "3.456"], [1.234, 2.345, 3.456]),
        (",", ["1,23,456", "−4", "1e3"], [123456, -4, 1000]),
        ("\t", ["1\u202f234", "１２", "7*"], [1234, 12, 7]),
        (" ", ["", "NA", "2"], [None, None, 2]),
        (",", ["-", "<5", "0"], [None, None, 0]),
    ],
)
def test_numbers(separator, written, values):
    assert series(table([1, 2, 3], written, separator, ("day", "cases")))[1] == values


def test_a_number_that_reads_two_ways_is_a_question():
    text = "day;cases\n1;1.234\n2;2.345\n"
    assert "1234 or 1.234" in str(refusal(text))
    assert series(text, decimal=",")[1] == [1234, 2345]
    assert series("day;cases;rate\n1;1.234;0,5\n2;2.345;1\n")[1] == [1234, 2345]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("date,cases\n2020-02-28,1\n2020-02-30,2\n2020-03-01,3\n", "line 3, “2020-02-30”"),
        ("day,cases\n1,1\n2,1O\n3,3\n4,4\n", "line 3, “1O”"),
        ('day,cases\n1,1\n2,"2\n3,3\n', "line 3"),
        ("day,count\n1,1\n", "day, count"),
        ("day,cases\n", "no rows"),
        ("\n \n", "empty"),
        ("<!DOCTYPE html><p>", "not a table"),
        (b"PK\x03\x04 cut short", "xlsx"),
    ],
)
def test_a_refusal_names_its_cause(text, said):
    assert said in str(refusal(text))


def regions(**values):
    rows = (
        f"2020-03-0{i + 1},{name},{each[i]}\n" for i in range(3) for name, each in values.items()
    )
    return "date,place,cases\n" + "".join(rows)


def test_parts_are_added_and_never_to_their_total():
    parts = {"A": [1, 5, 2], "NA": [4, 1, ""]}
    assert series(regions(**parts))[1] == [5, 6, 2]
    assert series(regions(**parts), where={"place": "NA"})[1] == [4, 1, None]
    assert series(regions(**parts, World=[9, 9, 9]))[1] == [9, 9, 9]
    assert series(regions(**parts, Ruritania=[5, 6, 2]))[1] == [5, 6, 2]
    nation = regions(A=[1, 5, 2], Ruritania=[50, 60, 20])
    assert "Ruritania" in str(refusal(nation))
    assert series(nation, where={"place": ["A", "Ruritania"]})[1] == [51, 65, 22]


def test_rates_and_different_measures_are_not_added():
    assert "rates" in str(refusal(regions(A=[1.5, 5, 2], B=[4, 1, 3])))
    assert "different things" in str(refusal(regions(confirmed=[1, 5, 2], deaths=[4, 1, 3])))


def test_a_column_of_remarks_is_no_region_and_a_repeated_row_counts_once():
    text = "day,town,cases,note\n1,A,1,\n1,B,2,\n2,A,5,\n2,B,1,late\n3,A,1,\n3,B,3,\n"
    assert series(text)[1] == [3, 6, 4]
    assert series("day,cases\n1,1\n2,5\n2,5\n3,2\n4,1\n")[1] == [1, 5, 2, 1]


def test_a_sum_of_totals_is_missing_while_one_part_is():
    found = read(open_table(regions(A=[1, 5, 6], B=[4, "", 5]))[0], Choices("cases"))
    assert np.array_equal(found.whole, [5, NAN, 11], equal_nan=True)


def test_dates_as_columns():
    text = (
        "Province,Country,Lat,1/30/20,1/31/20,2/1/20\n"
        'East,Big,30.9,400,500,700\nWest,Big,0,1,2,3\n,"Small, The",0,0,,4\n'
    )
    assert series(text, None, where={"Country": "Big"}) == ([0, 1, 2], [401, 502, 703])
    assert series(text, None, where={"Country": "Small, The"})[1] == [0, None, 4]
    assert series("what,0,1,2,3\ncases,5,9,4,1\ndeaths,0,1,1,0\n") == ([0, 1, 2, 3], [5, 9, 4, 1])
    ages = "week,5-9,10-14\n1,3,4\n2,5,6\n3,7,8\n"
    assert series(ages, "10-14") == ([1, 2, 3], [4, 6, 8])


def test_a_line_list_is_counted_with_its_quiet_days():
    text = "id,tested,onset ,town\n1,9-May-14,3-May-14,A\n2,9-May-14,1-May-14,B\n"
    text += "3,8-May-14,3-May-14,A\n4,8-May-14,,A\n"
    assert series(text, None) == series(text, None, time="onset") == ([0, 1, 2], [1, 0, 2])
    assert series(text, None, time="tested", where={"town": "A"}) == ([0, 1], [2, 1])
    assert series("Date of onset\n18 May 2014\n18 May 2014\n20 May 2014\n", None)[1] == [2, 0, 1]


def test_headings_in_two_rows_or_in_none():
    text = (
        ",North,,South,\ndate,cases,deaths,cases,deaths\n2020-03-01,1,0,7,2\n2020-03-02,2,0,8,3\n"
    )
    assert series(text, "South cases")[1] == [7, 8]
    assert series("date,cases\n#date,#affected\n2020-03-01,1\n2020-03-02,2\n")[1] == [1, 2]
    assert series("cases\n4\n15\n6\n") == ([1, 2, 3], [4, 15, 6])
    assert series("0   4\n1  15\n2   6\n", "#2") == ([0, 1, 2], [4, 15, 6])


def test_a_workbook_gives_the_sheet_that_has_the_column():
    rows = [["Cases by day"], [], ["date", "cases"], [43891, 1.234], [43892, 500], [43894, 7]]
    file = workbook([["Read me"], ["Nothing here"]], rows)
    assert series(file) == ([0, 1, 3], [1.234, 500, 7])
    assert str(read_data(file, "cases").date[0].date()) == "2020-03-01"
    assert "s1, s2" in str(refusal(file, sheet="s3"))


def test_what_is_past_a_limit_is_refused_before_it_is_read(monkeypatch):
    monkeypatch.setattr(cells, "grid_of", None)
    monkeypatch.setattr("python_calamine.CalamineWorkbook", None)
    assert "50 MB" in str(refusal(b"1" * (MAX_FILE_BYTES + 1)))
    assert "1,000,000 rows" in str(refusal(b"1,1\n" * (MAX_ROWS + 2)))
    corners = '<row r="1"><c r="A1"><v>1</v></c></row><row><c r="ZZ900000"><v>1</v></c></row>'
    assert "cells" in str(refusal(workbook(corners)))
    copies = "<row>" + '<c t="s"><v>0</v></c>' * 6000 + "</row>"
    assert "150 MB" in str(refusal(workbook(copies, shared=f"<si><t>{'x' * 30_000}</t></si>")))
    monkeypatch.setattr("models.fitting.tables.workbooks.MAX_UNPACKED_BYTES", 10**6)
    assert "unpacks" in str(refusal(workbook(" " * 2 * 10**6)))


@pytest.mark.parametrize(
    ("name", "y", "holds"),
    [
        ("cases", [1, 4, 9, 5, 2], "new"),
        ("cases", [1, 4, 9, 15, 22, 30, 29, 40], "running"),
        ("new_cases", [1, 4, 9, 15, 22, 30], "new"),
        ("累计确诊", [5, 4], "running"),
        ("当前确诊", [1, 4, 9, 15, 22, 30], "level"),
        ("R", [1, 4, 9, 15, 22, 30], "level"),
        ("value", [1.5, 4, 2], "level"),
    ],
)
def test_the_guess_of_what_values_are(name, y, holds):
    assert suggestions.likeliest_holds(name, np.array(y, float), ("I", "R")) == holds


def test_days_marked_as_unreported_are_suggested_to_be_left_out():
    found, _ = open_table("day,No. of cases,reporting\n1,1,True\n2,0,False\n3,0,True\n")
    choices = Choices(suggestions.likeliest_value(found, ""))
    assert read(found, suggestions.with_unreported_left_out(found, choices)).t.tolist() == [1, 3]


def test_a_missing_row_widens_a_totals_interval_and_not_a_counts():
    t, y = np.array([0.0, 7, 14, 28, 35, 42]), np.array([1, 4, NAN, 9, 8, 12])
    new, running = points_of(t, y, "new"), points_of(t, y, "running")
    assert (new.since.tolist(), new.t.tolist()) == ([-7, 0, 21, 28, 35], [0, 7, 28, 35, 42])
    assert (running.since.tolist(), running.y.tolist()) == ([0, 7, 35], [3, 5, 4])
    assert running.left_out.tolist() == [[35], [-1]]


@pytest.mark.parametrize(
    ("head", "times", "first", "days"),
    [
        ("日期", "1.29 1.30 1.31 2.1 2.2", "2001-01-29", [0, 1, 2, 3, 4]),
        ("日期", "3.8 3.9 3.10 3.11 3.12", "2001-03-08", [0, 1, 2, 3, 4]),
        ("Datum", "17.3 24.3 31.3 7.4 14.4", "2001-03-17", [0, 7, 14, 21, 28]),
        ("月份", "2020.9 2020.10 2020.11 2020.12 2021.1", "2020-09-01", [0, 30, 61, 91, 122]),
        ("date", "200130 200131 200201 200202 200203", "2020-01-30", [0, 1, 2, 3, 4]),
        ("date", "30012020 31012020 1022020 2022020 3022020", "2020-01-30", [0, 1, 2, 3, 4]),
        ("date", "Nov-19 Dec-19 Jan-20 Feb-20 Mar-20", "2019-11-01", [0, 30, 61, 92, 121]),
        ("month", "98-Nov 98-Dec 99-Jan 99-Feb 99-Mar", "1998-11-01", [0, 30, 61, 92, 120]),
        ("date", "Jan-30 Jan-31 Feb-01 Feb-02 Feb-03", "2001-01-30", [0, 1, 2, 3, 4]),
        ("date", "30/12/68 31/12/68 01/01/69 02/01/69 03/01/69", "1968-12-30", [0, 1, 2, 3, 4]),
    ],
)
def test_dates_that_pass_for_something_else(head, times, first, days):
    frame = read_data(table(times.split(), head=(head, "cases")), "cases")
    assert (frame.t.tolist(), frame.y.tolist()) == (days, COUNTS)
    assert frame.date[0].date().isoformat() == first


@pytest.mark.parametrize(
    "times",
    [
        "1.1 1.2 1.3 1.4 1.5",
        "1.1 2.1 3.1 4.1 5.1",
        "1.5 2.5 3.5 4.5 6.5",
        "1.8 1.9 2.0 2.1 2.2",
        "1 1.125 1.250 1.375 1.500",
        "1950.1 1950.2 1950.3 1950.4 1950.5",
    ],
)
def test_numbers_that_could_be_dates_stay_numbers(times):
    assert series(table(times.split(), head=("time", "cases")))[0] == [*map(float, times.split())]


def test_the_decimal_mark_of_times_is_settled_as_for_values():
    assert series("Tag;cases\n998;1\n999;2\n1.000;3\n")[0] == [998, 999, 1000]
    assert series("Tag;cases\n1,000;0,5\n1,500;0,25\n") == ([1, 1.5], [0.5, 0.25])


@pytest.mark.parametrize("gap", [" ", "\t", ";"])
def test_the_row_names_of_r_have_no_heading(gap):
    text = '"day" "cases"\n"1" 10 5\n"2" 20 7\n"3" 30 9\n'.replace(" ", gap)
    assert series(text) == ([10, 20, 30], [5, 7, 9])
    unnamed_last = "day cases \n1 10 5\n2 20 7\n3 30 9\n".replace(" ", ";")
    assert series(unnamed_last) == ([1, 2, 3], [10, 20, 30])


def test_a_comma_with_no_quotes_does_not_cut_a_number():
    assert "Line 3 has more cells" in str(refusal("day,cases\n1,900\n2,1,234\n3,2,345\n"))
    assert "Line 2 has more cells" in str(refusal("day,cases\n1,0,5\n2,1,25\n3,2,5\n"))
    remarks = "day,cases,note\n1,5,late, revised\n2,7,,\n3,9,\nSource: A, B, C, 2020\n"
    assert series(remarks) == ([1, 2, 3], [5, 7, 9])


def test_arguments_of_other_types():
    text = "day,town,cases\nFeb 28,a,2\nFeb 28,b,3\nMar 1,a,4\nMar 1,b,4\n"
    assert series(text, where={"town": np.array(["a", "b"])}, year="2020") == ([0, 2], [5, 8])
    assert "where must give values by name" in str(refusal(text, where="a"))
    assert "no column “1”" in str(refusal(text, time=1))
    with pytest.raises(InputError, match="Path"):
        read_data("data/cases.csv", "cases")
