"""calcdoc compiles plain Python design scripts into a calculation book.

These names, and those of `calcdoc.units`, are what a design script uses.
"""

import sys

from calcdoc.released import OldPaths
from calcdoc.version import __version__ as __version__

sys.meta_path.append(OldPaths)

TYPE_CHECKING = False  # as in `typing`, which is slow to import
if TYPE_CHECKING:
    from calcdoc.library.checks import check as check
    from calcdoc.library.choices import choose as choose
    from calcdoc.library.clauses import calc as calc
    from calcdoc.library.csv_tables import read_table as read_table
    from calcdoc.library.each import each as each
    from calcdoc.library.expectations import expect as expect
    from calcdoc.library.figures import figure as figure
    from calcdoc.library.members.along import along as along
    from calcdoc.library.members.check_along import check_along as check_along
    from calcdoc.library.members.profiles import value_at as value_at
    from calcdoc.library.members.table_along import table_along as table_along
    from calcdoc.library.members.tabulate import tabulate as tabulate
    from calcdoc.library.numerics.integrals import integrate as integrate
    from calcdoc.library.numerics.interpolation import interpolate as interpolate
    from calcdoc.library.numerics.roots import solve as solve
    from calcdoc.library.provisions import either as either
    from calcdoc.library.provisions import provision as provision
    from calcdoc.library.shown_to import shown_to as shown_to
    from calcdoc.library.summary import not_checked as not_checked
    from calcdoc.library.summary import summarise as summarise
    from calcdoc.library.tables import table as table
    from calcdoc.library.taken_from import taken_from as taken_from
    from calcdoc.library.trials import lightest as lightest
else:
    # Each word is imported when it is first asked for, so that the command line starts quickly.
    _HOMES = {
        "along": "members.along",
        "calc": "clauses",
        "check": "checks",
        "check_along": "members.check_along",
        "choose": "choices",
        "each": "each",
        "either": "provisions",
        "expect": "expectations",
        "figure": "figures",
        "integrate": "numerics.integrals",
        "interpolate": "numerics.interpolation",
        "lightest": "trials",
        "not_checked": "summary",
        "provision": "provisions",
        "read_table": "csv_tables",
        "solve": "numerics.roots",
        "summarise": "summary",
        "shown_to": "shown_to",
        "table": "tables",
        "table_along": "members.table_along",
        "tabulate": "members.tabulate",
        "taken_from": "taken_from",
        "value_at": "members.profiles",
    }
    # `import *` leaves these alone where a script has them already, as from SciPy or SymPy.
    _YIELDING = ("each", "integrate", "interpolate", "solve", "summarise")

    def __getattr__(name):
        if name == "__all__":
            own = sys._getframe(1).f_globals
            return ["__version__", *(w for w in _HOMES if not (w in _YIELDING and w in own))]
        if name not in _HOMES:
            raise AttributeError(f"module 'calcdoc' has no attribute '{name}'")
        module = __import__(f"calcdoc.library.{_HOMES[name]}", fromlist=[name])
        globals()[name] = getattr(module, name)
        return globals()[name]

    def __dir__():
        return sorted({*globals(), *_HOMES})
