// The options of the whole shoot.

import { changeLight, changeOptions, lightChoice, optionChoices } from "./choices.js";
import { button, find, html, part, plainOffer, setOffers } from "./dom.js";
import { attempt } from "./notices.js";
import { copyFile } from "./server.js";

/** @import { Offer } from "./dom.js" */

/**
 * @typedef {object} FileOption
 * @property {string} label
 * @property {Offer[]} builtIn The first stands for no choice.
 * @property {string} [value]
 * @property {(value: string | undefined) => void} choose
 */

/** A text is saved when typing pauses for so long, so that closing the browser does not lose it. */
const TYPING_REST_MILLISECONDS = 800;

const TEXTS = /** @type {const} */ (["camera", "name", "operator"]);

/** @type {Map<string, { field: HTMLElement, select: HTMLSelectElement }>} By label. */
const fileFields = new Map();

/** @type {Set<HTMLInputElement>} Those that a new state must not write over. */
const beingTyped = new Set();

let fieldsMade = 0;

/**
 * A list of the folder's files, and a button that copies another into the folder.
 * @param {FileOption} option
 */
function createFileField({ label, choose }) {
  const select = html("select", { id: `file-option-${fieldsMade++}` });
  select.addEventListener("change", () => choose(select.value || undefined));

  const picker = html("input", { type: "file", hidden: "" });
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    if (file) attempt(async () => choose((await copyFile(file)).name)).then(() => (picker.value = ""));
  });

  const purpose = `${label}: choose a file from elsewhere`;
  const browse = button("…", () => picker.click(), { "aria-label": purpose, title: purpose });
  const controls = html("div", { class: "joined" }, select, browse, picker);
  const field = html("div", { class: "field" }, html("label", { for: select.id }, label), controls);

  fileFields.set(label, { field, select });
  return { field, select };
}

/**
 * @param {State} state
 * @returns {FileOption[]}
 */
function fileOptions(state) {
  const { chart, reference } = optionChoices();
  return [
    {
      label: "Chart",
      builtIn: state.charts.map((offer, index) => (index === 0 ? { ...offer, value: "" } : offer)),
      value: chart === state.charts[0]?.value ? undefined : chart,
      choose: (value) => changeOptions({ chart: value }),
    },
    {
      label: "Reference",
      builtIn: [{ value: "", label: "The chart's own" }],
      value: reference,
      choose: (value) => changeOptions({ reference: value }),
    },
    ...state.lights.map(({ name }) => ({
      label: `Lamp for ${name}`,
      builtIn: [{ value: "", label: "Not measured" }],
      value: lightChoice(name).lamp,
      choose: (/** @type {string | undefined} */ lamp) => changeLight(name, { lamp }),
    })),
  ];
}

/** @param {State} state */
export function renderOptions(state) {
  const container = part("file-fields");
  const options = fileOptions(state);
  for (const [label, { field }] of fileFields) {
    if (options.some((option) => option.label === label)) continue;
    field.remove();
    fileFields.delete(label);
  }

  options.forEach((option, index) => {
    const { field, select } = fileFields.get(option.label) ?? createFileField(option);
    if (container.children[index] !== field) container.insertBefore(field, container.children[index] ?? null);
    setOffers(select, [...option.builtIn, ...state.files.map(plainOffer)], option.value ?? "");
  });

  for (const name of TEXTS) {
    const input = find(name, HTMLInputElement);
    const saved = optionChoices()[name] ?? "";
    if (!beingTyped.has(input) && input.value !== saved) input.value = saved;
  }
}

/** @param {(typeof TEXTS)[number]} name */
function saveAsTyped(name) {
  const input = find(name, HTMLInputElement);
  let timer = 0;

  function save() {
    clearTimeout(timer);
    const text = input.value.trim() || undefined;
    if (text !== optionChoices()[name]) changeOptions({ [name]: text });
  }

  input.addEventListener("input", () => {
    beingTyped.add(input);
    clearTimeout(timer);
    timer = setTimeout(save, TYPING_REST_MILLISECONDS);
  });
  input.addEventListener("change", save);
  input.addEventListener("blur", () => beingTyped.delete(input));
}

TEXTS.forEach(saveAsTyped);

// They fold away only on a narrow screen, as in layout.css.
const narrow = matchMedia("(max-width: 760px)");
const foldIfNarrow = () => part("options").toggleAttribute("open", !narrow.matches);
narrow.addEventListener("change", foldIfNarrow);
foldIfNarrow();
