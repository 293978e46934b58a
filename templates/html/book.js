
"use strict";
(() => {
  const tip = Object.assign(document.createElement("div"), { id: "tip", hidden: true });
  tip.setAttribute("role", "tooltip");
  document.body.append(tip);

  const definitionOf = (symbol) =>
    symbol?.closest("section").querySelector("template").content.children[symbol.dataset.symbol];

  document.addEventListener("mouseover", (event) => {
    const symbol = event.target.closest?.("[data-symbol]");
    tip.hidden = !symbol;
    if (!symbol) return;
    tip.replaceChildren(definitionOf(symbol).cloneNode(true));
    tip.style.left = tip.style.top = 0;
    const box = symbol.getBoundingClientRect();
    const room = document.documentElement.clientWidth - tip.offsetWidth - 8;
    const above = box.top - tip.offsetHeight - 8;
    tip.style.left = `${Math.max(8, Math.min(box.left - 12, room))}px`;
    tip.style.top = `${above > 0 ? above : box.bottom + 8}px`;
  });

  document.addEventListener("click", (event) => {
    const anchor = definitionOf(event.target.closest?.("[data-symbol]"))?.dataset.origin;
    if (!anchor) return;
    location.hash = anchor;
    document.getElementById(anchor)?.scrollIntoView();
  });

  // The contents mark the part that is being read.
  const markPlace = () => {
    const links = [...document.querySelectorAll("nav li a")];
    const current = links.findLast(
      (link) => document.getElementById(link.hash.slice(1)).getBoundingClientRect().top < 140,
    );
    for (const link of links) link.ariaCurrent = link === current ? "location" : null;
  };
  for (const kind of ["scroll", "refreshed"]) {
    document.addEventListener(kind, () => {
      tip.hidden = true;
      markPlace();
    });
  }
})();
