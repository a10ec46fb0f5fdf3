// Lists of findings, and the place of the chosen one on the picture.

import { badge, button, html, layer, part, redraw, svg } from "./dom.js";
import { areaOf, boundsOf, centerOf, grown, rectangle } from "./geometry.js";
import { selecting, store, update } from "./store.js";
import { bringIntoView, stage } from "./viewport.js";

const SEVERITY_NAMES = { error: "Error", warning: "Warning", note: "Note" };

/** The room round a highlighted block, as a share of its width. */
const HIGHLIGHT_MARGIN = 0.3;

/** @param {FindingView} finding */
const keyOf = (finding) => JSON.stringify([finding.code, finding.shot, finding.patches, finding.message]);

/** @param {FindingView} finding */
const isChosen = (finding) => store.finding !== undefined && keyOf(finding) === keyOf(store.finding);

/** @param {FindingView} finding */
function toggle(finding) {
  if (isChosen(finding)) {
    update({ finding: undefined });
    return;
  }

  update({ ...selecting(finding.shot), finding, isComparing: false });
  const [place] = highlightedBoxes();
  if (place) bringIntoView(centerOf(place));
  stage.scrollIntoView({ block: "nearest" });
}

/**
 * The words that lead to a finding's place, if it has one.
 * @param {FindingView} finding
 * @param {boolean} isBesideShot
 */
function linkFor(finding, isBesideShot) {
  const tile = store.state?.shots.find(({ name }) => name === finding.shot);
  if (tile?.blocks.length) return "Show on the picture";
  return tile && !isBesideShot ? "Show the shot" : undefined;
}

/**
 * @param {FindingView} finding
 * @param {string | undefined} link
 */
function itemOf(finding, link) {
  const title = SEVERITY_NAMES[finding.severity] + (finding.light ? `, under ${finding.light}` : "");
  const attributes = { class: "link", "aria-pressed": String(isChosen(finding)), "data-key": keyOf(finding) };
  const show = link ? button(link, () => toggle(finding), attributes) : undefined;

  return html(
    "li",
    { class: finding.severity },
    html("div", { class: "row" }, badge(finding.severity, title), show),
    html("p", {}, finding.message),
    finding.remedy ? html("p", { class: "quiet" }, finding.remedy) : undefined,
  );
}

/**
 * @param {HTMLElement} list
 * @param {FindingView[]} findings
 */
export function renderFindings(list, findings) {
  list.hidden = findings.length === 0;
  const links = findings.map((finding) => linkFor(finding, part("shot").contains(list)));
  redraw(list, [findings, links, findings.map(isChosen)], () =>
    findings.map((finding, index) => itemOf(finding, links[index])),
  );
}

/** @returns {Box[]} */
function highlightedBoxes() {
  const { finding, shot, state } = store;
  if (!finding || !shot?.patches[0]) return [];

  const stillHolds = [...shot.findings, ...(state?.result?.findings ?? [])].some(isChosen);
  if (!stillHolds) return [];

  const margin = HIGHLIGHT_MARGIN * shot.patches[0].block[2];
  const named = shot.patches.filter((patch) => finding.patches.includes(patch.id));
  const boxes = named.length ? named.map(({ block }) => block) : [boundsOf(shot.patches.map(({ block }) => block))];
  return boxes.map((box) => grown(areaOf(box), margin));
}

export function renderHighlight() {
  const boxes = highlightedBoxes();
  redraw(layer("highlight"), boxes, () =>
    boxes.flatMap((box) => ["halo", "line"].map((name) => svg("rect", { ...rectangle(box), class: name }))),
  );
}
