"""# Cracks, fatigue and deflection

In service the beam is cracked and elastic. Stresses are those of the bottom layer of bars, at midspan.
"""

from book.bars import A_s, d_b, d_s, d_t, f_y, s_bar, y_1
from book.distribution import DFM_1, N_L
from book.flexure import E_s, M_cr, f_prime_c
from book.inputs import gamma_e, w_c
from book.live import IM, P_1, P_2, P_3, s_tr, w_lane
from book.loads import M_DC, M_DW
from book.section import I_g, L, N_g, b_f, b_w, h, h_d
from book.strength import M_LL_IM
from calcdoc import check, either, expect, taken_from
from calcdoc.aashto import service
from calcdoc.aashto.concrete import elastic_modulus
from calcdoc.aashto.deflection import check_live_load_deflection
from calcdoc.aashto.tables import load_factors
from calcdoc.bridge.analysis.moving_loads import worst_at_any_gaps
from calcdoc.bridge.analysis.ordinates import table_on_simple_span
from calcdoc.bridge.measures import short_unit
from calcdoc.units import ft, kN, m

__shows_python__ = False

expect(gamma_e, 0.5, 1.0)
expect(w_c, 21 * kN / m**3, 24.5 * kN / m**3, advice="Only normal-weight concrete is covered.")

"""## Cracked section"""

E_c = elastic_modulus(w_c, f_prime_c)  # Modulus of the concrete
n = E_s / E_c  # Modular ratio of the bars
c_cr, I_cr = service.cracked_tee(A_s, d_s, n, b_f, h_d, b_w)
S_s = I_cr / (n * (d_t - c_cr))  # Modulus at the bottom layer

"""## Crack control"""

M_D = M_DC + M_DW  # Permanent moment
M_s = M_D + M_LL_IM  # Moment in Service I
f_ss = M_s / S_s  # Stress in the bars
s = s_bar + d_b  # Spacing of the bottom layer
service.check_cracks(s, f_ss, f_y, y_1, h, gamma_e, "Beam")

"""## Fatigue of the bars

The fatigue truck is the design truck with its rear axles furthest apart, alone on the bridge.
"""

s_fat = either(9 * m, 30 * ft)  # Rear spacing of the fatigue truck [3.6.1.4.1]
placed = worst_at_any_gaps([P_1, P_2, P_3], [s_tr, s_fat], L)
table_on_simple_span(placed, "The fatigue truck, placed for its greatest moment", label="fatigue")
M_fat = taken_from(placed.moment, "{@fatigue}")  # Its greatest moment anywhere on the span
gamma_fat = load_factors()["Fatigue I"]["LL"]  # Factor on it, Fatigue I [Table 3.4.1-1]
M_f = gamma_fat * (DFM_1 / 1.2) * 1.15 * M_fat  # Range of moment, with 15 % impact and no multiple presence
Delta_f_s = M_f / S_s  # Range of stress
f_min = M_D / S_s  # Least stress
Delta_F_TH = service.bar_fatigue_threshold(f_min, f_y)
check(Delta_f_s <= Delta_F_TH, "Fatigue of the bars", ref="@bar_fatigue")

"""## Deflection"""

I_e = service.effective_inertia(M_cr, M_s, I_g, I_cr)
Delta_LL = check_live_load_deflection([P_1, P_2, P_3], s_tr, w_lane, IM, L, E_c, I_e, N_L, N_g, False)

Delta_dead: short_unit() = 5 * M_D * L**2 / (48 * E_c * I_e)  # Deflection under permanent load, at first
Delta_LT = 3 * Delta_dead  # The same in the long term, for camber, with no compression steel [@deflection]
