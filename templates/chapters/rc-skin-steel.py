"""# Skin steel and final section

A deep stem needs bars along its faces to keep the cracks there narrow. Depth is measured to the
bottom layer of the main bars.
"""

from book.bars import cage, d_st, d_t, y_1, y_top
from book.inputs import d_sk
from book.section import b_f, b_w, h, h_d
from book.shear import n_legs, s, s_step
from calcdoc import check, choose, either, expect, figure, summarise, table
from calcdoc.aashto.flexure import greatest_skin_spacing, skin_steel
from calcdoc.bridge.drawings.tbeam import TSection, reinforced_section
from calcdoc.units import ceil, ft, inch, mm, pi, round_down

__shows_python__ = False

expect(d_sk, 8 * mm, 32 * mm)

"""## Skin steel"""

if d_t > either(900 * mm, 3 * ft):  # [@crack_control]
    """Skin steel is required, over half that depth from the main bars."""
    A_sk = skin_steel(d_t)
    A_b_sk = pi * d_sk**2 / 4  # Area of one skin bar
    s_sk_max = greatest_skin_spacing(d_t)
    s_sk_lim = min(A_b_sk / A_sk, s_sk_max)  # Widest spacing that meets both rules
    _bars = f"skin bars Ø{d_sk} at {{}} on each face"
    if round_down(s_sk_lim, s_step) >= either(50 * mm, 2 * inch):
        s_sk = choose(round_down(s_sk_lim, s_step), _bars)  # Spacing of the skin bars
    else:
        s_sk = choose(either(50 * mm, 2 * inch), _bars)  # Spacing of the skin bars: the closest that is practical
    check(A_sk <= A_b_sk / s_sk, "Area of skin steel", ref="@crack_control")
    check(s_sk <= s_sk_max, "Spacing of skin bars", ref="@crack_control")
    N_sk = ceil((y_1 + d_t / 2 - y_top) / s_sk)  # Skin bars on each face, above the main bars
    has_skin = True
else:
    """No skin steel is required."""
    has_skin = False

"""## The beam as designed"""

provided = {
    "Main bars": f"{' + '.join(map(str, cage.counts))} bars Ø{cage.d_b}, from the bottom up",
    "Stirrups": f"Ø{d_st} with {n_legs} legs at {s}",
    "Skin bars": f"{N_sk} bars Ø{d_sk} at {s_sk} on each face" if has_skin else "None",
}
table(
    {"Steel": provided.keys(), "Provided": provided.values()},
    "Reinforcement, over the whole span",
    key={"Provided": "as chosen in this and the earlier chapters"},
)
_skin = (N_sk, d_sk, s_sk) if has_skin else None
figure(
    reinforced_section(TSection(b_f, h_d, b_w, h), cage, f"Stirrups Ø{d_st}\nat {s}, {n_legs} legs", _skin),
    "The interior beam as designed, to scale. Deck steel, hangers and any inner legs are not shown",
)

summarise("Skin bars", provided["Skin bars"], governed_by=["Area of skin steel", "Spacing of skin bars"] * has_skin)
