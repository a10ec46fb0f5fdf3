// Writing the files, printing the report, installing the profile, and the command that does the same.

import { isCurrent } from "./choices.js";
import { enable, html, onPress, part, redraw, setText } from "./dom.js";
import { announce, attempt } from "./notices.js";
import { placeOrder, Refused } from "./server.js";
import { refresh, store } from "./store.js";

const COPIED_MILLISECONDS = 2000;

let isWorking = false;

/** @type {(Outcome & { result: number }) | undefined} Shown for as long as the result is the one that it was of. */
let lastOutcome;

/** @param {(result: ResultView) => Promise<void>} task */
async function work(task) {
  const result = store.state?.result;
  if (!result) return;

  isWorking = true;
  lastOutcome = undefined;
  refresh();
  await attempt(() => task(result));
  isWorking = false;
  refresh();
}

/**
 * @param {"write" | "install"} task
 * @param {ResultView} result
 * @param {boolean} [replace]
 */
async function order(task, result, replace) {
  const outcome = await placeOrder(task, { result: result.id, replace });

  // The page says by itself where the files are written.
  const lines = outcome.lines.filter((line) => !line.endsWith(` to ${result.output}`));
  lastOutcome = { ...outcome, lines, result: result.id };
}

/** @param {ResultView} result */
async function printReport(result) {
  if (!result.isWritten) await order("write", result);

  document.getElementById("printed")?.remove();
  const frame = html("iframe", { id: "printed", class: "unseen", src: "report.html", title: "Report", inert: "" });
  await new Promise((resolve) => {
    frame.addEventListener("load", resolve);
    document.body.append(frame);
  });
  if (frame.contentDocument?.contentType !== "text/html")
    throw new Refused("The result has changed, so nothing was printed. Look at it, and try again.");

  await frame.contentDocument.fonts.ready;
  frame.contentWindow?.print();
}

async function copyCommand() {
  try {
    await navigator.clipboard.writeText(store.state?.command ?? "");
  } catch {
    getSelection()?.selectAllChildren(part("command"));
    announce("The command is selected, for you to copy.");
    return;
  }

  setText(part("copy"), "Copied");
  announce("The command is copied.");
  setTimeout(() => setText(part("copy"), "Copy"), COPIED_MILLISECONDS);
}

/** @param {ResultView | undefined} result */
function whereFilesStand(result) {
  if (isWorking) return "Working…";
  if (!result || store.isGone) return "";
  if (!result.isUsable) return "There is no profile to write yet.";
  return isCurrent() && result.isWritten ? `✓ Written to ${result.output}` : `Not yet written to ${result.output}`;
}

/** @param {State} state */
export function renderActions({ result, command }) {
  const canAct = isCurrent() && !isWorking && Boolean(result?.isUsable);
  for (const id of ["write", "print", "install", "replace"]) enable(part(id), canAct);

  const outcome = isCurrent() && lastOutcome?.result === result?.id ? lastOutcome : undefined;
  const lines = outcome?.lines ?? [];
  redraw(part("outcome"), lines, () => lines.map((line) => html("p", {}, line)));
  part("replace").hidden = !outcome?.isBlocked;

  setText(part("output"), whereFilesStand(result));
  part("pdf").hidden = !canAct || !result?.isWritten;
  setText(part("command"), command);
}

onPress("write", () => work((result) => order("write", result)));
onPress("print", () => work(printReport));
onPress("install", () => work((result) => order("install", result)));
onPress("replace", () => {
  part("install").focus();
  work((result) => order("install", result, true));
});
onPress("copy", copyCommand);
