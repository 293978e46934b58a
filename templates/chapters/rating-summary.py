"""# Rating summary

Each vehicle takes the least factor of any girder, station and limit state. The safe load is that factor times the
vehicle's weight $W$; for HL-93, that of the design truck. A legal load with a factor from 0.3 to 1 is posted at
$W (RF - 0.3) / 0.7$, and below 0.3 the bridge is closed to it (MBE 6A.8.3). All three are rounded down.
"""

import book
from calcdoc import summarise
from calcdoc.aashto.rating.tables import (
    check_titles,
    conclusions,
    ratings_in,
    summary_plot,
    summary_table,
    sweep_columns,
)

all_ratings = ratings_in(book)
summarise(
    "Load rating",
    summary_table(all_ratings),
    governed_by=check_titles(all_ratings),
    key={"Factor": "the vehicle's least in the chapters before", "x": "the station at which it is found"},
)
for what, words in conclusions(all_ratings).items():
    summarise(what, words)
summarise("Reading", "a vehicle whose factor is below 1 fails. x is from the left support. Values are rounded down.")
summarise(
    "Factors along the span, for the vehicles with the least, each on the girder that governs it",
    summary_plot(all_ratings),
)
sweep_results = sweep_columns(all_ratings)
