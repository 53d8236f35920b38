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
  // Printing does not wait for a promise.
  fewNotices().forEach(unpack);
}

function fewNotices() {
  const shown = all(".notice:not([hidden])");
  return shown.length <= 10 ? shown : [];
}

async function unpack(notice) {
  const body = notice.querySelector(":scope > [data-gzip]");
  if (!body) return;
  const bytes = Uint8Array.from(atob(body.dataset.gzip), (char) => char.charCodeAt(0));
  delete body.dataset.gzip;
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  body.innerHTML = await new Response(stream).text();
  const area = form.elements.area.value;
  for (const row of all("[data-area]", body)) row.hidden = Boolean(area) && row.dataset.area !== area;
}

form.addEventListener("change", applyFilters);
form.addEventListener("reset", () => setTimeout(applyFilters));

document.addEventListener("toggle", ({ target }) => target.open && unpack(target), true);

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

// Paper cannot be clicked: findings print as a list and then in full, and so do a few notices.
let undoPrinting = () => {};
addEventListener("beforeprint", () => {
  const findings = all("#findings > details:not([hidden])");
  const overview = Object.assign(document.createElement("div"), { className: "overview" });
  if (findings.length > 1) {
    overview.append(...findings.map((finding) => finding.firstElementChild.cloneNode(true)));
    findings[0].before(overview);
  }
  const opened = [...all(".finding"), ...fewNotices()].filter((details) => !details.open);
  for (const details of opened) details.open = true;
  undoPrinting = () => {
    overview.remove();
    for (const details of opened) details.open = false;
  };
});
addEventListener("afterprint", () => undoPrinting());
