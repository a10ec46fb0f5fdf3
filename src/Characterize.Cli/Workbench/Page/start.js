// The start screen: choosing a folder, or a simulated shoot.

import { button, counted, enable, find, html, onPress, part, redraw, setText } from "./dom.js";
import { attempt } from "./notices.js";
import { listFolder, openFolder, simulate } from "./server.js";
import { store, update } from "./store.js";

const path = find("path", HTMLInputElement);
const folders = part("folders");

let wasShown = false;

/** @param {string} [wanted] */
async function browse(wanted) {
  const typedBefore = path.value;
  const list = await listFolder(wanted);
  const hadFocus = folders.contains(document.activeElement);

  if (path.value === typedBefore) path.value = list.path;
  setText(part("captures"), `${list.captures ? counted(list.captures, "capture") : "No captures"} in this folder`);
  redraw(part("places"), list.places, () => list.places.map(linkTo));
  redraw(folders, list, () => entriesOf(list));
  if (hadFocus) (folders.querySelector("button") ?? folders).focus();
}

/** @param {{ name: string, path: string }} folder */
function linkTo(folder) {
  return button(folder.name, () => attempt(() => browse(folder.path)), { title: folder.path });
}

/** @param {FolderList} list */
function entriesOf(list) {
  const up = list.parent === undefined ? [] : [html("li", {}, linkTo({ name: "↑ Up one level", path: list.parent }))];
  const inside = list.folders.map((folder) => html("li", { class: "folder" }, linkTo(folder)));
  return [...up, ...(inside.length ? inside : [html("li", { class: "quiet" }, "No folders inside")])];
}

/** @param {() => Promise<Saved>} open */
async function begin(open) {
  const buttons = [part("open"), part("simulate")];
  buttons.forEach((control) => enable(control, false));
  await attempt(async () => {
    await open();
    update({ isChoosingFolder: false });
  });
  buttons.forEach((control) => enable(control, true));
}

/** @param {State} state */
export function renderStart(state) {
  const isShown = state.folder === undefined || store.isChoosingFolder;
  part("keep-folder").hidden = state.folder === undefined;
  if (isShown && !wasShown) {
    path.focus();
    attempt(() => browse(state.isSimulated ? undefined : state.folder));
  }
  wasShown = isShown;
}

part("path-form").addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(() => browse(path.value.trim() || undefined));
});
onPress("open", () => begin(() => openFolder(path.value.trim())));
onPress("simulate", () => begin(simulate));
onPress("change-folder", () => update({ isChoosingFolder: true }));
onPress("keep-folder", () => {
  update({ isChoosingFolder: false });
  part("change-folder").focus();
});
