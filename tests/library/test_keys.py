"""`key=` on `tabulate` and `table_along`, and a zero that has a reason."""

from library.test_cell_formulas import blocks_of, keys

HEAD = "from calcdoc import along, calc, table_along, tabulate, taken_from\n"
CLAUSE = HEAD + "@calc\ndef twice(n):\n    r = 2 * n\n    return r\n"


def test_tabulate_says_what_it_is_run_over(desk):
    script = CLAUSE + 'r = tabulate(twice, "T", over={"n": [1, 3]}, key={"n": "lanes"})'
    blocks = blocks_of(desk, script)
    assert keys(blocks) == ["n: lanes. r = 2 n."]
    (step,) = (block for block in blocks if getattr(block, "name", "") == "twice.n")
    assert [part.label for part in step.origin] == ["Table 1.1"]


def test_a_clause_s_own_parameter_may_be_called_key(desk):
    script = HEAD + "@calc\ndef times(n, key):\n    return key * n\n"
    script += 'r = tabulate(times, "T", over={"n": [1, 3]}, key=5)\nassert r == 15'
    assert blocks_of(desk, script)


def test_a_key_to_a_missing_column_is_refused(desk):
    desk.project(CLAUSE + 'r = tabulate(twice, "T", over={"n": [1]}, key={"m": "lanes"})')
    assert "the table has no column 'm'" in desk.run("check", desk.folder).err


def test_the_reason_for_one_zero_is_not_the_source_of_its_column(desk):
    script = HEAD + '@along\ndef M(x):\n    return 3 * x if x < 5 else taken_from(0, "Beyond")\n'
    script += 'table_along([1, 2, 3, 6], "T", M, key={"M": "moment"})'
    assert keys(blocks_of(desk, script)) == ["M: moment. M = 0 at x = 6, 3 x elsewhere."]
