"""# Losses of prestress

The losses are stated as inputs, and are not worked out here.
"""

from book.inputs import Delta_f_pT, Delta_f_pt, elastic_gains
from book.strands import A_ps_m, f_pj, f_py, steel
from calcdoc import check, expect
from calcdoc.errors import ScriptError
from calcdoc.units import MPa

__shows_python__ = False  # Only tests of numbers are printed

expect(Delta_f_pt, 0 * MPa, 350 * MPa)
expect(Delta_f_pT, Delta_f_pt, 600 * MPa)
expect(elastic_gains, one_of=[False], advice="Stated losses are final: take any gains off Delta_f_pT.")

if steel.is_post_tensioned:
    raise ScriptError("stated losses are for pretensioned girders. Use losses-refined.")

f_pt = f_pj - Delta_f_pt  # Stress in the strands just after transfer
f_pe = f_pj - Delta_f_pT  # Stress in the strands after all losses
check(f_pe <= 0.8 * f_py, "Strand stress after losses", ref="@tendon_limits")
P_t_m = A_ps_m * f_pt  # Force in all the strands just after transfer
P_e_m = A_ps_m * f_pe  # Force in all the strands after all losses
