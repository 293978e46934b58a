(() => {
  const book = document.getElementById("book");
  let parts = new Map(book.dataset.parts.split(" ").map((key, at) => [key, book.children[at]]));

  const stopped = Object.assign(document.createElement("aside"), {
    className: "notice error",
    textContent: "calcdoc watch has stopped. This page no longer follows the sources.",
  });

  // The numbered things from the top of the window down. One of them will outlive the change.
  const landmarks = () => {
    const found = [];
    for (const section of book.querySelectorAll("section")) {
      if (section.getBoundingClientRect().bottom < 0) continue;
      for (const element of section.querySelectorAll("[id]")) {
        const top = element.getBoundingClientRect().top;
        if (top >= 0 && found.push([element.id, top]) === 5) return found;
      }
    }
    return found;
  };

  const parsed = (html) => {
    const holder = document.createElement("template");
    holder.innerHTML = html;
    return holder.content.firstElementChild;
  };

  const apply = (page) => {
    const marks = scrollY > 0 ? landmarks() : [];
    const [place, contents] = [scrollY, book.querySelector("nav")?.scrollTop];
    const next = new Map(page.parts.map(([key, html]) => [key, parts.get(key) ?? parsed(html)]));
    for (const [key, element] of parts) if (!next.has(key)) element.remove();
    [...next.values()].forEach((element, at) => {
      if (book.children[at] !== element) book.insertBefore(element, book.children[at] ?? null);
    });
    parts = next;
    document.title = page.title;
    book.dataset.version = page.version;
    book.querySelector("nav")?.scrollTo(0, contents);
    const [id, top] = marks.find(([id]) => document.getElementById(id)) ?? [];
    if (id) scrollBy(0, document.getElementById(id).getBoundingClientRect().top - top);
    else scrollTo(scrollX, place);
    document.dispatchEvent(new Event("refreshed"));
  };

  const follow = () => {
    const changes = new EventSource(`/changes?have=${book.dataset.version}`);
    changes.onmessage = (event) => {
      stopped.remove();
      const page = JSON.parse(event.data);
      if (page.version !== book.dataset.version) apply(page);
    };
    changes.onerror = () => {
      changes.close();
      document.body.append(stopped);
      setTimeout(follow, 1000);
    };
  };
  follow();
})();
