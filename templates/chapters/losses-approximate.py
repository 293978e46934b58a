"""# Losses of prestress

The approximate method serves standard pretensioned girders of normal-weight concrete, with
low-relaxation strand and a composite deck. The losses at midspan are used all along the girder.
"""

from book.bridge import E_ci, L_g, f_prime_ci
from book.girder import A_g, I_g
from book.inputs import H
from book.loads import w_g
from book.strands import A_ps_m, E_p, e_m, f_pj, f_py, steel
from calcdoc import check, expect
from calcdoc.aashto import concrete, losses
from calcdoc.errors import ScriptError

expect(H, 20, 100)

_steel = steel
if _steel.is_post_tensioned:
    raise ScriptError("the approximate method is for pretensioned girders. Use losses-refined.")

"""## Elastic shortening"""

M_g = w_g * L_g**2 / 8  # Moment from the girder at transfer
Delta_f_pES = losses.elastic_shortening(A_ps_m, f_pj, e_m, M_g, A_g, I_g, E_p, E_ci)
f_pt = f_pj - Delta_f_pES  # Stress in the strands just after transfer

"""## Long-term losses"""

gamma_h = 1.7 - 0.01 * H  # Factor for the humidity [@approximate_losses]
gamma_st = concrete.strength_factor(f_prime_ci)  # Factor for the strength [@approximate_losses]
Delta_f_pLT = losses.approximate_loss(f_pj, A_ps_m, A_g, gamma_h, gamma_st)
f_pe = f_pt - Delta_f_pLT  # Stress in the strands after all losses
r_loss = 1 - f_pe / f_pj  # Share of the prestress that is lost
check(f_pe <= 0.8 * f_py, "Strand stress after losses", ref="@tendon_limits")
