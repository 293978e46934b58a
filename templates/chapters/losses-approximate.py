"""# Losses of prestress

The approximate method serves standard pretensioned girders of normal-weight concrete, with
low-relaxation strand and a composite deck. The losses at midspan are used all along the girder.
"""

from book.bridge import E_c, E_ci, L_g, f_prime_ci, x_mid
from book.girder import A_g, I_g, y_b
from book.inputs import H, elastic_gains
from book.loads import M_DC2, M_DW, M_dia, M_sh, w_g
from book.strands import A_ps_m, E_p, e_m, f_pj, f_py, steel
from calcdoc import along, check, check_along, expect, table_along
from calcdoc.aashto import concrete, losses
from calcdoc.errors import ScriptError

__shows_python__ = False  # Only tests of numbers are printed

expect(H, 20, 100)
expect(elastic_gains, one_of=[True, False])

if steel.is_post_tensioned:
    raise ScriptError("the approximate method is for pretensioned girders. Use losses-refined.")

"""## Elastic shortening"""

M_g = w_g * L_g**2 / 8  # Moment from the girder at transfer
Delta_f_pES = losses.elastic_shortening(A_ps_m, f_pj, e_m, M_g, A_g, I_g, E_p, E_ci)
f_pt = f_pj - Delta_f_pES  # Stress in the strands just after transfer

"""## Long-term losses"""

gamma_h = 1.7 - 0.01 * H  # Factor for the humidity [@approximate_losses]
gamma_st = concrete.strength_factor(f_prime_ci)  # Factor for the strength [@approximate_losses]
Delta_f_pLT = losses.approximate_loss(f_pj, A_ps_m, A_g, gamma_h, gamma_st)
if elastic_gains:
    from book.effects import girder_stations
    from book.section import I_c, y_bc

    f_pe_0 = f_pt - Delta_f_pLT  # Stress in the strands after all losses, without the gains
    n_p = E_p / E_c  # Modular ratio of the strands
    from book.combinations import elastic_gains as _is_factored_for

    expect(_is_factored_for, one_of=[True], advice="Set elastic_gains for the whole book, under [inputs].")
    """## Elastic gains

    Each later load stretches the strands as it bends the girder. Traffic is left out."""

    @along
    def y_p(x):
        """From the soffit to the strands."""
        return steel.stressing(x).height

    @along
    def e_p(x):
        """Eccentricity of the strands."""
        return y_b - y_p

    @along
    def Delta_f_pD(x):
        """Gain from the slab and the other loads on the girder alone."""
        return n_p * (M_sh + M_dia) * e_p / I_g

    @along
    def Delta_f_pDC2(x):
        """Gain from the barriers and the like."""
        return n_p * M_DC2 * (e_p + y_bc - y_b) / I_c

    @along
    def Delta_f_pDW(x):
        """Gain from the wearing surface."""
        return n_p * M_DW * (e_p + y_bc - y_b) / I_c

    @along
    def f_pe(x):
        """Stress in the strands after all losses and gains."""
        return f_pt - Delta_f_pLT + Delta_f_pD + Delta_f_pDC2 + Delta_f_pDW

    table_along(girder_stations, "Elastic gains", y_p, e_p, Delta_f_pD, Delta_f_pDC2, Delta_f_pDW, f_pe)
    f_pe(x_mid)
    f_pe_lim = 0.8 * f_py  # Limit after losses [@tendon_limits]
    check_along(girder_stations, f_pe <= f_pe_lim, "Strand stress after losses", "@tendon_limits", in_full=False)
else:
    f_pe = f_pt - Delta_f_pLT  # Stress in the strands after all losses
    r_loss = 1 - f_pe / f_pj  # Share of the prestress that is lost
    check(f_pe <= 0.8 * f_py, "Strand stress after losses", ref="@tendon_limits")
