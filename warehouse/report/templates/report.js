// Choosing an area. Every figure is already in the page, and the rest of the report needs no script.
"use strict";

const picker = document.getElementById("area");
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

const outlineOf = (area) => document.querySelector(`[data-area="${area}"]`);
const shownIn = (level) => level.querySelector("article:not([hidden])").id;
const levelNamed = (name) => document.querySelector(`[data-level="${name}"]`);

// Shows the area's figures and outlines it. Only that outline is a tab stop; the arrow keys reach the others.
function show(area) {
  const outline = outlineOf(area);
  const level = outline.closest(".level");
  for (const panel of level.querySelectorAll("article")) panel.hidden = panel.id !== area;
  for (const other of level.querySelectorAll("[data-area]")) {
    other.setAttribute("role", "button");
    other.setAttribute("tabindex", other === outline ? "0" : "-1");
    other.setAttribute("aria-pressed", other === outline);
  }
  level.querySelector(".chosen").setAttribute("d", outline.getAttribute("d"));
}

function choose(area) {
  const level = outlineOf(area).closest(".level");
  document.querySelector(`[name="level"][value="${level.dataset.level}"]`).checked = true;
  picker.value = area;
  show(area);
}

function onKey(event, level) {
  if (!(event.key in STEPS)) return;
  event.preventDefault();
  const outlines = [...level.querySelectorAll("[data-area]")];
  const next = outlines.at((outlines.indexOf(event.target) + STEPS[event.key]) % outlines.length);
  choose(next.dataset.area);
  next.focus();
}

if (picker) {
  picker.closest("label").hidden = false;
  picker.addEventListener("change", () => choose(picker.value));
  for (const level of document.querySelectorAll(".level")) {
    const map = level.querySelector("svg");
    map.addEventListener("click", ({ target }) => target.dataset.area && choose(target.dataset.area));
    map.addEventListener("keydown", (event) => onKey(event, level));
    show(shownIn(level));
  }
  for (const radio of document.querySelectorAll('[name="level"]')) {
    radio.addEventListener("change", () => choose(shownIn(levelNamed(radio.value))));
  }
  picker.value = shownIn(document.querySelector(".level"));
}

// A printed report keeps its notes and sources, which the screen folds away.
window.addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll("#notes details")) folded.open = true;
});
