"""calcdoc compiles plain Python design scripts into a calculation book.

These names, and those of `calcdoc.units`, are what a design script uses.
"""

from calcdoc.script.checks import check, choose
from calcdoc.script.clauses import calc
from calcdoc.script.csv_tables import read_table
from calcdoc.script.expectations import expect
from calcdoc.script.figures import figure
from calcdoc.script.profile_working import check_along, table_along
from calcdoc.script.profiles import along
from calcdoc.script.provisions import either, provision
from calcdoc.script.stations import tabulate
from calcdoc.script.tables import table
from calcdoc.script.trials import lightest
from calcdoc.version import __version__

__all__ = [
    "__version__",
    "along",
    "calc",
    "check",
    "check_along",
    "choose",
    "either",
    "expect",
    "figure",
    "lightest",
    "provision",
    "read_table",
    "table",
    "table_along",
    "tabulate",
]
