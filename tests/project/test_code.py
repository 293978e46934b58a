import pytest

SCRIPT = """
k = provision("transfer_compression")  # Limit [@transfer_compression]
P = either(145 * kN, 32 * kip)  # Axle [@crack_control]
y = 2 * either(3, 4)  # Mine [@nobody]
"""


def departure(use, provision="transfer_compression", reason="Owner's manual"):
    return f'[[code.departure]]\nprovision = "{provision}"\nuse = {use}\nreason = "{reason}"\n'


@pytest.mark.parametrize(
    ("book", "code", "k", "P", "refs"),
    [
        ("", "", 0.6, 145_000, ["5.9.4.1.1", "5.7.3.4"]),
        ('units = "US"', "", 0.6, 145_000, ["5.9.4.1.1", "5.7.3.4"]),
        ("", "[code]", 0.65, 145_000, ["5.9.2.3.1a", "5.6.7"]),
        ('units = "US"', "[code]\nedition = 2012", 0.6, 142_343, ["5.9.4.1.1", "5.7.3.4"]),
        ("", '[code]\nconstants = "US"', 0.65, 142_343, ["5.9.2.3.1a", "5.6.7"]),
        ("", departure(0.55), 0.55, 145_000, ["Departure 1", "5.6.7"]),
    ],
)
def test_the_edition_gives_values_and_articles(desk, book, code, k, P, refs):
    results = desk.results(SCRIPT, book=book, more=code)
    assert [results.step(name)["si"] for name in "kP"] == pytest.approx([k, P], rel=1e-5)
    assert [step["ref"] for step in results.steps] == [*refs, "@nobody"]


def test_a_constant_prints_as_if_typed(desk):
    results = desk.results('f = 5 * ksi\ny = provision("transfer_compression") * f')
    assert results.step("y")["formula"].startswith("0.6")


def test_the_basis_lists_each_departure(desk):
    text = " ".join(" ".join(desk.pages(SCRIPT, more=departure(0.55))).split())
    for words in ("9th edition (2020)", "Departure 1: Compression limit", "0.55", "Owner’s manual"):
        assert words in text.replace("'", "’")


def test_a_book_that_never_consults_its_code_does_not_claim_it(desk):
    assert "AASHTO" not in " ".join(desk.pages("a = 1", more="[code]\nedition = 2020"))


def test_a_departure_that_nothing_uses_is_warned_of(desk):
    desk.project("a = 1", more=departure(0.55))
    assert "no chapter uses 'transfer_compression'" in desk.run("check", desk.folder).err


@pytest.mark.parametrize(
    ("code", "line", "message"),
    [
        ("[code]\nedition = 2017", 9, "must be one of 2020, 2012"),
        ('[code]\nname = "eurocode"', 9, "must be one of aashto-lrfd"),
        ("[code]\neditoin = 2012", 9, "Did you mean 'edition'?"),
        (departure(0.55, "transfer_compresion"), 9, "Did you mean 'transfer_compression'?"),
        (departure(0.95), 10, "from 0.4 to 0.7"),
        (departure('"0.6 m"'), 10, "a plain number"),
        (departure("true"), 10, "a plain number"),
        (departure('"wide"', "effective_width"), 10, "use one of tributary, least-of-three"),
        (departure(0.55, reason=" "), 8, "a 'reason'"),
        (departure(0.55) + departure(0.5), 13, "two departures"),
    ],
)
def test_faults_in_the_code_table(desk, code, line, message):
    refusal = desk.refusal(SCRIPT, more=code)
    assert refusal.startswith(f"calcdoc.toml:{line}:")
    assert message in refusal
