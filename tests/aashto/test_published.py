"""Clauses against values that others worked. All but the lecture's were seen in others' tests."""

from aashto.cases import holds

from calcdoc.aashto import concrete, flexure, losses, prestress, prestressed_shear


def approximate_loss(f_pi, A_ps, A_g, H, f_prime_ci):
    gamma_st = concrete.strength_factor(f_prime_ci)
    return losses.approximate_loss(f_pi, A_ps, A_g, 1.7 - 0.01 * H, gamma_st)


def test_approximate_loss_of_bentley_conspan_help_example():
    # It prints 9.02 + 10.91 + 2.5 ksi. The last term has been 2.4 since 2007.
    arguments = "202.5 ksi, 4.131 in^2, 843 in^2, 70, 4.5 ksi"
    holds(approximate_loss, "US", arguments, "22.33 ksi", rel=3e-4)


def test_approximate_loss_of_wsdot_bridge_foundation_libraries():
    arguments = "1382.537 MPa, 5179.99 mm^2, 564857.7 mm^2, 75, 5.2 ksi"
    holds(approximate_loss, "US", arguments, "177.068 MPa")


def test_elastic_shortening_of_fhwa_prestressed_girder_example():
    girder = "6.732 in^2, 202.5 ksi, 31.38 in, 20142 kip*in, 1085 in^2, 733320 in^4"
    # Its step 5.4 prints three figures.
    holds(
        losses.elastic_shortening, "US", f"{girder}, 28500 ksi, 4200 ksi", "13.7 ksi", 0.05 / 13.7
    )


def test_shear_of_wsdot_bridge_foundation_libraries():
    holds(prestressed_shear.tension_factor, "US", "-0.0004", "6.857")
    holds(prestressed_shear.crack_angle, "US", "-0.0004", "27.6 deg")
    web, moments = "7 ksi, 6 in, 48 in", "235 kip*ft, 500 kip*ft"
    V_ci = prestressed_shear.flexure_shear
    holds(V_ci, "US 2012", f"{web}, 45 kip, 65 kip, {moments}", "90.790 kip")
    holds(V_ci, "US 2012", f"{web}, 0 kip, 0 kip, {moments}", "45.719 kip")
    V_cw = prestressed_shear.web_shear
    holds(V_cw, "US 2012", "7 ksi, 0.55 ksi, 6 in, 48 in, 20 kip", "113.239 kip")


def test_tension_limit_of_the_lectures_type_IV_girder():
    holds(prestress.service_tension_limit, "US 2012", "5 ksi, no", "0.424853 ksi")


def test_neutral_axis_of_the_lectures_90_inch_flange():
    holds(flexure.stress_block_factor, "US 2012", "6.5 ksi", "0.725")
    arguments = "6.732 in^2, 54 in, 270 ksi, 0.28, 6.5 ksi, 0.725, 90 in, 8 in, 8 in"
    holds(prestress.neutral_axis, "US 2012", arguments, "4.91346 in")
