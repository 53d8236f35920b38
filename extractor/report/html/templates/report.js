"use strict";
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const form = document.getElementById("filters");

// An element takes part in a filter by listing its values in data-status, data-area and so on.
function applyFilters() {
  const chosen = all("select", form).filter((select) => select.value);
  const matches = (element) =>
    chosen.every(({ name, value }) => element.dataset[name]?.split(" ").includes(value) ?? true);
  for (const element of all("[data-area], [data-retailer]")) {
    element.toggleAttribute("hidden", !matches(element));
  }
  for (const list of all(".list")) {
    const total = all(":scope > details", list).length;
    const shown = all(":scope > details:not([hidden])", list).length;
    list.querySelector(".count").textContent = shown < total ? `${shown} / ${total}` : total;
    list.querySelector(".nothing")?.toggleAttribute("hidden", shown > 0);
  }
  for (const tile of all(".tile")) {
    tile.setAttribute("aria-pressed", tile.value === form.elements.status.value);
  }
  // A printout has no controls, and must still say that it is a selection.
  const notice = document.getElementById("filtered");
  notice.hidden = !chosen.length;
  notice.lastElementChild.textContent = chosen.map((s) => s.selectedOptions[0].text).join(" · ");
}

async function unpack(body) {
  const bytes = Uint8Array.from(atob(body.dataset.gzip), (char) => char.charCodeAt(0));
  delete body.dataset.gzip;
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  body.innerHTML = await new Response(stream).text();
  const area = form.elements.area.value;
  for (const row of all("[data-area]", body)) row.hidden = Boolean(area) && row.dataset.area !== area;
}

form.addEventListener("change", applyFilters);
form.addEventListener("reset", () => setTimeout(applyFilters));

document.addEventListener("toggle", ({ target }) => {
  const body = target.open && target.querySelector(":scope > [data-gzip]");
  if (body) unpack(body);
}, true);

document.addEventListener("click", ({ target }) => {
  const tile = target.closest(".tile");
  if (tile) {
    const status = form.elements.status;
    status.value = status.value === tile.value ? "" : tile.value;
    applyFilters();
  } else if (target.matches(".unfold")) {
    const shown = all(":scope > details:not([hidden])", target.closest(".list"));
    const open = shown.some((details) => !details.open);
    for (const details of shown) details.open = open;
  } else if (target.matches("a[href^='#n']")) {
    const notice = document.getElementById(target.hash.slice(1)).parentElement;
    notice.hidden = false;
    notice.open = true;
  }
});

// Paper cannot be clicked, so findings print with their evidence.
let openedForPrint = [];
addEventListener("beforeprint", () => {
  openedForPrint = all(".finding:not([open])");
  for (const details of openedForPrint) details.open = true;
});
addEventListener("afterprint", () => {
  for (const details of openedForPrint) details.open = false;
});
