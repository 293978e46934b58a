"""# Deck steel over the pier

Bars in the deck carry the hogging, and the girder's bottom flange its compression. They lie in two
equal layers within the effective width, in place of the deck's other bars along the bridge. The
girders are taken to be at least 90 days old when they are made continuous, so that creep and shrinkage
give no restraint moment. The connection for sagging at the pier is not designed here.
"""

from book.bridge import E_c, E_s, d_agg, f_prime_c, f_y, h_iws, k_spans
from book.combinations import gamma_fat
from book.deck import A_dist, gamma_3, gamma_e
from book.distribution import M_f, M_f_neg
from book.effects import M_c, M_cI_neg, M_u_min, d_bp, d_s, d_s1, d_s2, pier_bar, stations
from book.girder import b_bf, b_w, t_bf
from book.inputs import n_pier
from book.section import S_dc, b_eff, f_prime_cd, h, n
from calcdoc import calc, check, choose, expect, figure, lightest, summarise, taken_from
from calcdoc.aashto import flexure, service
from calcdoc.bridge.drawings.diagrams import diagram
from calcdoc.bridge.girders.along_span import where_it_hogs
from calcdoc.bridge.girders.catalogue import bar
from calcdoc.bridge.measures import area_per_width, short_unit
from calcdoc.errors import ScriptError

__shows_python__ = False  # Only tests of numbers are printed

expect(n_pier, 4, 200, whole=True, auto=True)

if len(k_spans) == 1:
    raise ScriptError("a single span has no pier. Take this chapter out of calcdoc.toml.")

"""## Moments"""

x_p = taken_from(M_u_min.trough(stations), "Where the factored moment is least")  # Station of the pier
M_least = M_u_min(x_p)  # Least factored moment
M_u = -M_least  # Factored hogging
M_s_least = M_cI_neg(x_p)  # Least moment on the composite section, Service I
M_perm = M_c(x_p)  # Permanent moment on the composite section
M_f_least = M_f_neg(x_p)  # Hogging from the fatigue truck
M_f_most = M_f(x_p)  # Sagging from the fatigue truck

s_layers = d_s1 - d_s2 - d_bp  # Clear gap between the layers
s_layers_min = flexure.least_layer_gap(d_bp)
check(s_layers >= s_layers_min, "Pier: clear gap between layers", ref="5.10.3.1.3", utilisation=False)
A_b = bar(pier_bar).area  # Area of a bar over the pier
N_est = M_u / (0.9 * f_y * 0.95 * d_s * A_b)  # Estimated number, with a lever arm of 0.95 d
beta_1 = flexure.stress_block_factor(f_prime_c)
f_r = flexure.modulus_of_rupture(f_prime_cd)
M_cr = 1.6 * gamma_3 * f_r * n * S_dc  # Factored moment that cracks the deck [@cracking_moment]
n_s = E_s / E_c  # Modular ratio of the bars
s_min = flexure.least_bar_gap(d_bp, d_agg)


@calc
def check_bars(N_s):
    A_s = N_s * A_b  # Area of the bars
    a = A_s * f_y / (0.85 * f_prime_c * b_bf)  # Depth of the stress block [@stress_block]
    if a <= t_bf:
        M_n = A_s * f_y * (d_s - a / 2)  # Nominal resistance [@rectangular_section]
    else:
        """The stress block passes the flange. Its taper is not counted."""
        C_f = 0.85 * f_prime_c * (b_bf - b_w) * t_bf  # Compression beside the web
        a = (A_s * f_y - C_f) / (0.85 * f_prime_c * b_w)  # Depth of the stress block in the web
        M_n = A_s * f_y * (d_s - a / 2) + C_f * (a / 2 - t_bf / 2)  # Nominal resistance [@flanged_section]
    eps_t = 0.003 * (beta_1 * d_s / a - 1)  # Net tensile strain [@strain_limits]
    check(eps_t >= f_y / E_s, "Pier: the bars yield", utilisation=False)
    phi_f = flexure.resistance_factor(eps_t, f_y)
    M_r = phi_f * M_n  # Factored resistance
    check(M_r >= M_u, "Pier: flexural resistance", ref="@flexural_resistance")
    check(M_r >= min(M_cr, 1.33 * M_u), "Pier: minimum steel", ref="@cracking_moment")

    """## Cracks and fatigue"""
    s = 2 * b_eff / N_s  # Spacing in each layer
    check(s - d_bp >= s_min, "Pier: clear gap between bars", ref="5.10.3.1.1", utilisation=False)
    A_bw: area_per_width() = A_b / s  # Steel in the lower layer
    check(A_bw >= A_dist, "Pier: the bars serve as distribution steel", ref="9.7.3.2", utilisation=False)
    c_cr, I_cr = service.cracked_tee(A_s, d_s, n_s, b_bf, t_bf, b_w)
    h_all = h + h_iws  # From the soffit to the top of the wearing layer
    d_c = h_all - d_s1  # From the top of the wearing layer to the upper bars
    S_s = I_cr / (n_s * (d_s1 - c_cr))  # Modulus at the upper layer
    f_ss = -M_s_least / S_s  # Stress in the bars, Service I
    service.check_cracks(s, f_ss, f_y, d_c, h_all, gamma_e, "Pier")
    f_min = -(M_perm + gamma_fat * M_f_most) / S_s  # Least stress, Fatigue I
    Delta_F_TH = service.bar_fatigue_threshold(f_min, f_y)
    Delta_f_s = gamma_fat * (M_f_most - M_f_least) / S_s  # Range of stress
    check(Delta_f_s <= Delta_F_TH, "Pier: fatigue of the bars", ref="@bar_fatigue")
    z: short_unit() = M_n / (A_s * f_y)  # Lever arm
    return A_s, phi_f, z, M_r


_number = n_pier
if n_pier == "auto":
    _number = lightest(range(4, 201, 2), "even number of bars", judge=check_bars)
N_s = choose(_number, f"{{}} bars {bar(pier_bar)}, in two layers", estimate=N_est)  # Bars over the pier

f"""The girder can hog {where_it_hogs(stations, M_u_min)}, and all the bars must be fully developed there. Their
curtailment is not designed here.

## Resistance"""

A_s, phi_f, z, M_r = check_bars(N_s)
resistance = {"Factored resistance to hogging": lambda x: -M_r if M_u_min(x) < 0 else None}
figure(diagram(stations, "Moment", {"Least factored moment": M_u_min}, resistance), "Hogging moment and resistance")

summarise("Over a pier", f"At least {N_s} bars {bar(pier_bar)}, in two layers", governed_by="Pier:")
summarise("Continuity", "Made when the girders are at least 90 days old")
