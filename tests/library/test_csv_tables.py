import pytest

READ = 'table(read_table("loads.csv"{}), "Loads")'
EXPECTED = [["Pont é", 0.5, 1500e3], ["B", 12.25, -2e3]]


@pytest.mark.parametrize(
    "text",
    [
        "Name,x (m),P [kN]\nPont é,0.5,1500\nB,12.25,-2\n",
        "Name;x (m);P (kN)\r\nPont é;0,5;1500\r\nB;12,25;-2\r\n",
        "Name;x (m);P (kN)\nPont é;0,5;1.500\nB;12,25;-2\n",
        'Name,x (m),P (kN)\nPont é,"0,5",1 500\nB,"12,25",−2\n',
        'Name,x (m),P (kN)\nPont é,0.5,"1,500"\nB,12.25,-2\n',
        "Name\tx (m)\tP (kN)\nPont é\t0.5\t1.5E+03\nB\t12.25\t-2",
        "Loads, as surveyed;;\n;;\nName;x (m);P (kN)\n\nPont é;0,5;1500\n;;\nB;12,25;-2\n\n",
        "Loads, as surveyed\nName,x (m),P (kN)\nPont é,0.5,1500\nB,12.25,-2\n",
        "sep=;\nName; x (m) ;P (kN);\n Pont é ;0.5;1500;\nB;12.25;-2;\n",
        "Name,x,P\nPont é,500 mm,1.5 MN\nB,12.25 m,-2 kN\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_files_as_spreadsheets_save_them(desk, text, encoding):
    desk.write("loads.csv", text.encode(encoding))
    (table,) = desk.results(READ.format("")).tables
    assert (table["columns"], table["si"]) == (["Name", "x", "P"], EXPECTED)


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("x (m);P\n1,500;2\n", "loads.csv:2: '1,500' is ambiguous"),
        ("x (m);P\n1.500;2\n", "loads.csv:2: '1.500' is ambiguous"),
        ("x (m);P\n1,5;2\n2.5;3\n", "loads.csv:3: '2.5' and '1,5' use different decimal marks"),
        ("x (m),P\n1,2\n2,5,3\n", "loads.csv:3: this row has a cell with no heading"),
        ("x (m),P\n1,2\n2\n", "loads.csv:3: this row has 1 of the 2 cells"),
        ("x (m),P\n1,2\nabout 2,3\n", "loads.csv:3: x: 'about 2' is not a number"),
        ("x (m),P\n1 kN,2\n", "loads.csv:2: x: 1 kN (a force) cannot be shown in m"),
        ("x (KN),P\n1,2\n", "loads.csv:1: in the heading"),
        ("x,x\n1,2\n", "loads.csv:1: column 2 needs a name"),
        ("1,2\n3,4\n", "loads.csv:1: the table needs a heading row"),
        ("", "loads.csv:1: the table needs a heading row"),
    ],
)
def test_doubt_is_refused_at_its_line(desk, text, start):
    desk.write("loads.csv", text)
    assert desk.refusal(READ.format("")).startswith(start)


@pytest.mark.parametrize(("mark", "value"), [(",", 1.5), (".", 1500)])
def test_the_decimal_mark_can_be_stated(desk, mark, value):
    desk.write("loads.csv", "x (m);P\n1,500;2\n")
    assert desk.results(READ.format(f', decimal="{mark}"')).tables[0]["si"] == [[value, 2]]


def test_names_stay_names(desk):
    desk.write("loads.csv", "Node,Mark,Grade,Factor (ULS)\n1.10,007,S275,1.5\n1.1,12,8.8,1\n")
    (table,) = desk.results(READ.format(', text=["Node"]')).tables
    assert table["columns"][3] == "Factor (ULS)"
    assert table["si"] == [["1.10", "007", "S275", 1.5], ["1.1", "12", "8.8", 1]]
