r"""# Rating factors

A rating factor is how many times the vehicle the girder can carry, beyond its permanent loads:

$$RF = \frac{C - \gamma_{DC} DC - \gamma_{DW} DW}{\gamma_{LL} (LL + IM)}$$
"""

from book.capacity import N_g, S, girder
from book.inputs import condition, phi_system, surfacing_measured
from book.vehicles import rules
from calcdoc import each, either, expect, not_checked, table, taken_from
from calcdoc.aashto.rating.cases import cases_that_govern, other_limit_states
from calcdoc.aashto.rating.clauses import plot, work_case
from calcdoc.aashto.rating.girder import Factors
from calcdoc.aashto.rating.loads import rated_loads
from calcdoc.aashto.rating.search import rate
from calcdoc.aashto.rating.tables import FACTORS_KEY, factor_plots, factor_table, load_factor_table
from calcdoc.units import ft, mm

CONDITION_FACTORS = {"good": 1.0, "satisfactory": 1.0, "fair": 0.95, "poor": 0.85}

expect(condition, one_of=["good", "satisfactory", "fair", "poor"])
expect(phi_system, 0.85, 1.0)
expect(surfacing_measured, one_of=[True, False])

_is_continuous, _is_measured = girder.span.is_continuous, surfacing_measured
if _is_continuous:
    from book.hogging import girder

"""## Factors on resistance and on load"""

phi_c = taken_from(
    CONDITION_FACTORS[condition], f"A girder in {condition} condition"
)  # Condition factor [MBE 6A.4.2.3]
if N_g == 3 and S <= either(1830 * mm, 6 * ft):
    phi_s = min(phi_system, 0.85)  # System factor [MBE 6A.4.2.4]
elif N_g == 4 and S <= either(1220 * mm, 4 * ft):
    phi_s = min(phi_system, 0.95)  # System factor [MBE 6A.4.2.4]
else:
    phi_s = phi_system  # System factor [MBE 6A.4.2.4]
phi_cs = max(phi_c * phi_s, 0.85)  # Both together, for flexure. Shear takes the condition factor alone [MBE 6A.4.2.1]

gamma_DC = 1.25  # Factor on the structure's weight [MBE Table 6A.4.2.2-1]
gamma_DW = 1.25 if _is_measured else 1.50  # Factor on the surfacing, less if it was measured [MBE Table 6A.4.2.2-1]
gamma_DC_min = 0.9  # Factor on the structure's weight where it helps [Table 3.4.1-2]
gamma_DW_min = 0.65  # Factor on the surfacing where it helps [Table 3.4.1-2]

loads = rated_loads(rules, girder)
_factors, _key = load_factor_table(loads)
table(_factors, "Factors on live load", label="loads", key=_key)

"""A span of up to 40 ft (12.2 m) keeps the full impact, unless a permit crawls (MBE 6A.4.4.3, 6A.4.5.5).

## Results

Each vehicle is placed at every station for its greatest moment, and again for its greatest shear, and the other effect
is the one that acts at the same time. Shear is rated from the critical sections inwards, by the general procedure. Its
resistance falls as the load rises, so the factor is found by trial. The longitudinal steel is rated in the same way and
checked, but does not set the safe load. A girder whose stirrups were designed by another method, such as that with
$V_{ci}$ and $V_{cw}$, may pass its design and still rate below 1.
"""

if _is_continuous:
    """Where the vehicle can make a section hog, its shear is also rated with the deck's bars as the only steel in
    tension. The prestress then does nothing to lessen the strain."""

ratings = rate(girder, loads, Factors(condition, phi_cs, phi_c, gamma_DC, gamma_DW, gamma_DC_min, gamma_DW_min))
table(factor_table(ratings), "Rating factors", label="factors", key=FACTORS_KEY)
"""The lesser of the two factors for shear is the one that counts."""
each(plot, factor_plots(ratings))

"""## The governing case of each vehicle

The sums $M_1$ and $V_1$ are the effects on one lane. A stretch of lane load is given by its weight and its mean
ordinates, and an axle on the station is taken on the side where it adds to the shear. The girder's own values are those
tabled in {@capacity}.
"""

if _is_continuous:
    """The influence lines are those of a prismatic beam, by the three-moment equation."""
else:
    """For a load at $a$ up to the station, $y_M = a (L - x) / L$ and $y_V = -a / L$. Beyond it
    $y_M = x (L - a) / L$ and $y_V = 1 - a / L$."""

each(work_case, cases_that_govern(ratings))

"""## The other limit states

Each is worked for the vehicle that gives it the least factor.
"""

each(work_case, other_limit_states(ratings))

not_checked("In the rating: the deck and its joint with the girder, fatigue, and pedestrians", anywhere=True)
