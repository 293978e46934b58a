"""# Deck steel over each pier

Piers are numbered from the left. The spans on either side each give a pier's hogging, with their own
share of the live load. Each span's bars are designed, and its shear is checked, for the worse of its
piers. A pier therefore gets the bars of the side that has more.
"""

import book
from book.inputs import i_worked, position
from calcdoc import expect, summarise, table
from calcdoc.bridge.girders.piers import piers_of, placings

expect(i_worked, 1, None, whole=True, listed=True)
expect(position, one_of=["interior", "exterior"])

piers = piers_of(book, i_worked)

table(
    [
        {
            "Pier": pier.number,
            "M_uL": pier.left.hogging,
            "M_uR": pier.right.hogging,
            "A_sL": pier.left.area,
            "A_sR": pier.right.area,
            "Bars": pier.bars,
        }
        for pier in piers
    ],
    "Hogging and deck steel at each pier",
    key={
        "M_uL": "factored hogging at the pier, from the moments of the span on its left",
        "M_uR": "the same from the span on its right",
        "A_sL": "deck steel designed for the span on the left",
        "A_sR": "the same for the span on the right",
        "A_s": "deck steel to be placed",
    },
    formulas={"A_s": lambda A_sL, A_sR: max(A_sL, A_sR)},
)

for where, bars in placings(piers).items():
    summarise(f"Over {where}", f"{bars} in the deck over each {position} girder, in two layers")
