"""Load rating by LRFR. Articles that start with 6A are of the Manual for Bridge Evaluation."""

NEVER_DESIGNS = 'A rating takes the steel as built. "auto" serves only in a book that designs it.'
