// The selected shot's panel.

import { chooseChartAt, renderCharts } from "./charts.js";
import { isCurrent } from "./choices.js";
import { renderComparison } from "./comparison.js";
import { boundsOfCorners, renderCorners, shownCorners } from "./corners.js";
import { enable, onPress, pairs, part, redraw, setText } from "./dom.js";
import { drag } from "./drag.js";
import { renderFindings, renderHighlight } from "./findings.js";
import { frameOf, grown } from "./geometry.js";
import { showRefusal } from "./notices.js";
import { choosePatchAt, renderPatches } from "./patches.js";
import { Refused, shotView } from "./server.js";
import { selectedTile, store, update } from "./store.js";
import { renderUse } from "./use.js";
import { pan, setFrame, stage, zoomTo } from "./viewport.js";
import { hasPicture, verdictOf } from "./words.js";

/** The room round the corner patches' centres when zoomed to the chart, as a share of their span. */
const CHART_MARGIN = 0.16;

const WITHOUT_PICTURE = {
  arriving: "The file is still being written.",
  reading: "The file is being read.",
  damaged: "The file cannot be read.",
  ready: "A table of readings has no picture.",
};

/** The shot and the state's version that were last asked for, and the picture that the viewport is set to. */
let asked = "";
let framed = "";
let isAsking = false;

/** Asks for one view at a time, and again if the state or the selection has moved on meanwhile. */
async function fetchView() {
  const tile = selectedTile();
  const wanted = tile?.status === "ready" ? `${store.state?.version}/${tile.name}` : "";
  if (isAsking || wanted === asked) return;

  asked = wanted;
  if (!tile || !wanted) return;

  isAsking = true;
  const shot = await shotView(tile.name).catch((error) => {
    if (error instanceof Refused && selectedTile() === tile && !store.state?.busy) showRefusal(error);
    return undefined;
  });
  isAsking = false;

  if (tile.name !== store.selected) asked = "";
  update(tile.name === store.selected && shot ? { shot } : {});
}

function zoomToChart() {
  const corners = shownCorners();
  if (!corners) return;

  const bounds = boundsOfCorners(corners);
  zoomTo(grown(bounds, CHART_MARGIN * Math.max(bounds[2], bounds[3])));
}

/** @param {Tile} tile */
function renderViewer(tile) {
  const isPictured = hasPicture(tile);
  const damage = tile.status === "damaged" ? tile.reason : undefined;
  part("viewer").hidden = !isPictured;
  part("no-picture").hidden = isPictured;
  setText(part("no-picture"), damage ?? WITHOUT_PICTURE[tile.status]);

  const picture = JSON.stringify([store.state?.folder, tile.name, tile.width, tile.height]);
  if (isPictured && picture !== framed) {
    framed = picture;
    setFrame(frameOf(tile));
  }

  enable(part("zoom-chart"), shownCorners() !== undefined);
  renderComparison();
  renderCharts(tile);
  renderPatches();
  renderCorners();
  renderHighlight();
}

/** @param {State} state */
export function renderShot(state) {
  fetchView();
  const tile = selectedTile();
  if (!tile) return;
  if (tile.status !== "ready") store.shot = undefined;

  setText(part("shot-name"), tile.name);
  redraw(part("shot-verdict"), [tile.status, tile.grade, tile.verdict], () => [verdictOf(tile)]);
  for (const id of ["shot-verdict", "shot-findings"]) part(id).classList.toggle("outdated", !isCurrent());
  renderUse(state, tile);
  renderViewer(tile);

  const facts = store.shot?.facts ?? [];
  renderFindings(part("shot-findings"), store.shot?.findings ?? []);
  redraw(part("facts"), facts, () => pairs(facts));
}

stage.addEventListener("pointerdown", (event) =>
  drag(event, {
    move: (right, down) => pan(-right, -down),
    click() {
      const tile = selectedTile();
      choosePatchAt(event);
      if (tile) chooseChartAt(tile, event);
    },
  }),
);
stage.addEventListener("keydown", (event) => {
  if (event.key.toLowerCase() === "c" && !event.ctrlKey && !event.metaKey) zoomToChart();
});
onPress("zoom-chart", zoomToChart);
