// Draws each <figure> from the JSON inside it, and keeps the linked ones on one time axis.
"use strict";

const CONFIG = {
  responsive: true,
  displaylogo: false,
  showSendToCloud: false,
  doubleClick: "reset",
  modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d"],
  toImageButtonOptions: { scale: 2 },
};
const linked = [];
let sharedRange = null;

function follow(leader) {
  const range = leader.layout.xaxis.range.slice();
  if (String(range) === String(sharedRange)) return;
  sharedRange = range;
  for (const plot of linked) {
    if (String(plot.layout.xaxis.range) !== String(range)) Plotly.relayout(plot, { "xaxis.range": range.slice() });
  }
}

async function draw(figure) {
  const plot = figure.querySelector(".plot");
  const { data, layout } = JSON.parse(figure.querySelector("script").textContent);
  await Plotly.newPlot(plot, data, layout, CONFIG);
  if (!figure.classList.contains("linked")) return;
  if (sharedRange) await Plotly.relayout(plot, { "xaxis.range": sharedRange.slice() });
  linked.push(plot);
  plot.on("plotly_relayout", () => follow(plot));
}

// One at a time, so that the page can be read and scrolled meanwhile. Folded figures wait to be opened.
async function drawVisible() {
  for (const figure of document.querySelectorAll("figure")) {
    if (figure.dataset.drawn || figure.closest("details:not([open])")) continue;
    figure.dataset.drawn = "yes";
    await draw(figure);
    await new Promise((resume) => setTimeout(resume));
  }
}

document.addEventListener("toggle", drawVisible, true);
addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details")) details.open ||= !details.querySelector("figure");
});
drawVisible().then(() => (document.body.dataset.ready = Math.round(performance.now())));
