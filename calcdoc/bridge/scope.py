"""What the shipped books do not check. Each line is dropped where the book makes that check."""

from calcdoc import not_checked
from calcdoc.bridge.analysis.spans import Span


def state_bridge_scope() -> None:
    for what in (
        "Seismic design, and wind and temperature effects on the finished bridge",
        "The bearings and the substructure",
        "Construction loads, such as those of casting the deck",
        "The laps, anchorage and curtailment of bars",
    ):
        not_checked(what, anywhere=True)
    not_checked("Permit vehicles, in Strength II", unless="Permit rating", anywhere=True)
    not_checked("The deck", unless="Deck, bottom: flexural", anywhere=True)
    not_checked("The deck's overhang and the barrier", unless="Overhang:", anywhere=True)


def state_girder_bridge_scope(span: Span, *, has_sidewalks: bool) -> None:
    state_bridge_scope()
    exterior = "Distribution formulas apply: overhang"
    not_checked("The exterior girders", unless=exterior, anywhere=True)
    if span.is_continuous:
        not_checked("The connection for sagging at a pier, and restraint moments", anywhere=True)
    if has_sidewalks:
        not_checked("The sidewalks' own slabs, and any barrier at their kerbs", anywhere=True)


def state_beam_scope() -> None:
    not_checked("Flexure", unless="Flexural resistance")
    not_checked("Shear", unless="Shear resistance")
    not_checked("Deflection", unless="Live-load deflection")


def state_girder_scope(span: Span, *, is_post_tensioned: bool) -> None:
    state_beam_scope()
    not_checked("Stresses at transfer", unless="Transfer:")
    not_checked("Stresses in service", unless="Service III: tension")
    not_checked("Camber", unless="The girder does not sag")
    not_checked("Stresses in lifting", unless="Lifting:")
    not_checked("Lateral stability in lifting", unless="Lifting stability")
    not_checked("Stresses and lateral stability in hauling", unless="Hauling")
    if span.is_continuous:
        not_checked("Hogging over a pier", unless="Pier: flexural resistance")
    if is_post_tensioned:
        not_checked("Principal tension in the web", unless="Principal")
        not_checked("Bearing, bursting and spalling at the anchors", unless="Bursting steel")
        not_checked("The stress ahead of the anchors, their spirals, and the pull of curved ducts")
    else:
        not_checked("Splitting and confinement at the girder's ends", unless="Splitting steel")
