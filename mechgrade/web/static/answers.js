// Makes the grid of input boxes behave like a spreadsheet: keys, pasting, and saving the draft.
"use strict";

const form = document.getElementById("answers");
const pasteStatus = document.getElementById("paste-status");
const undoButton = document.getElementById("undo-paste");
const rows = [...form.querySelectorAll(".answers tbody tr")].map((row) => [...row.querySelectorAll("input")]);
const places = new Map(rows.flatMap((boxes, row) => boxes.map((box, column) => [box, [row, column]])));
const SAVE_AFTER = 1500;
const RETRY_AFTER = 10000;

async function post(address, fields) {
  const body = new URLSearchParams(fields);
  body.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
  // A lapsed session answers with the sign-in page, which is no JSON, and so counts as a failure.
  const response = await fetch(address, { method: "POST", body });
  return { ok: response.ok, ...(await response.json()) };
}

// Keys

function neighbour(box, event) {
  const [row, column] = places.get(box);
  const inRow = (other) => rows[other]?.[Math.min(column, rows[other].length - 1)];
  const isWhole = box.selectionStart === 0 && box.selectionEnd === box.value.length;
  const isPhone = matchMedia("(pointer: coarse)").matches;
  if (event.key === "Enter" && isPhone) return rows[row][column + 1] ?? rows[row + 1]?.[0] ?? box;
  if (event.key === "Enter") return inRow(event.shiftKey ? row - 1 : row + 1) ?? box;
  if (event.shiftKey || event.ctrlKey || event.altKey || event.metaKey) return null;
  if (event.key === "ArrowDown") return inRow(row + 1);
  if (event.key === "ArrowUp") return inRow(row - 1);
  if (event.key === "ArrowLeft" && (isWhole || box.selectionEnd === 0)) return rows[row][column - 1];
  if (event.key === "ArrowRight" && (isWhole || box.selectionStart === box.value.length)) return rows[row][column + 1];
  return null;
}

form.addEventListener("keydown", (event) => {
  const next = places.has(event.target) && !event.isComposing && neighbour(event.target, event);
  if (next) {
    event.preventDefault();
    next.focus();
    next.select();
  }
});

let lastBox = null;
form.addEventListener("focusin", (event) => {
  if (places.has(event.target)) lastBox = event.target;
});

document.getElementById("flip-sign").addEventListener("click", () => {
  if (!lastBox) return;
  lastBox.value = /^[-−]/.test(lastBox.value) ? lastBox.value.slice(1) : `−${lastBox.value}`;
  lastBox.focus();
  changed();
});

// Pasting

let beforePaste = new Map();

function fill(texts, remark) {
  beforePaste = new Map([...texts.keys()].map((box) => [box, box.value]));
  texts.forEach((text, box) => (box.value = text));
  pasteStatus.textContent = `${pasteStatus.dataset.pasted} ${texts.size}. ${remark}`;
  undoButton.hidden = false;
  changed();
}

function pasteAt(box, block) {
  const [top, left] = places.get(box);
  const isTurned = document.getElementById("transpose")?.checked;
  const texts = new Map();
  let spare = 0;
  block.forEach((line, down) =>
    line.forEach((text, across) => {
      const target = isTurned ? rows[top + across]?.[left + down] : rows[top + down]?.[left + across];
      if (target?.closest("table") === box.closest("table")) texts.set(target, text);
      else if (text) spare += 1;
    }),
  );
  fill(texts, spare ? `${pasteStatus.dataset.left} ${spare}.` : "");
}

async function pasteByLabels(text, otherwise) {
  try {
    const reply = await post(form.dataset.read, { block: text });
    if (reply.ok) {
      const texts = Object.entries(reply.texts).map(([name, value]) => [form.elements[name], value]);
      fill(new Map(texts), reply.message);
    } else if (otherwise) otherwise();
    else pasteStatus.textContent = reply.message;
  } catch {
    pasteStatus.textContent = pasteStatus.dataset.failed;
  }
}

form.addEventListener("paste", (event) => {
  const box = event.target;
  const text = event.clipboardData.getData("text/plain").replace(/\r\n?/g, "\n").replace(/\n$/, "");
  if (!places.has(box) || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const block = text.split("\n").map((line) => line.split("\t").map((cell) => cell.trim()));
  const isWords = (cell) => /^[\p{L}№]/u.test(cell);
  if (![...block[0], ...block.map((line) => line[0])].some(isWords)) return pasteAt(box, block);
  // In a single column, words may be the answers themselves: a class, a formula, a "yes".
  const isColumn = block.every((line) => line.length === 1) && rows[places.get(box)[0]].length === 1;
  pasteByLabels(text, isColumn && (() => pasteAt(box, block)));
});

undoButton.addEventListener("click", () => {
  beforePaste.forEach((text, box) => (box.value = text));
  pasteStatus.textContent = "";
  undoButton.hidden = true;
  lastBox?.focus();
  changed();
});

// Saving. One request is under way at a time, so that an older draft never lands on a newer one.

let edits = 0;
let saved = 0;
let timer = null;
let saving = null;

function changed() {
  edits += 1;
  saveLater(SAVE_AFTER);
}

function saveLater(delay) {
  clearTimeout(timer);
  if (form.dataset.autosave) timer = setTimeout(() => (saving ??= save().finally(() => (saving = null))), delay);
}

async function save() {
  const status = document.getElementById("save-status");
  const sent = edits;
  try {
    const reply = await post(form.dataset.autosave, new FormData(form));
    status.textContent = reply.message;
    if (!reply.ok) return;
    saved = sent;
    for (const box of places.keys()) {
      box.setAttribute("aria-invalid", box.name in reply.problems);
      box.nextElementSibling.textContent = reply.problems[box.name] ?? "";
    }
    if (edits > saved) saveLater(SAVE_AFTER);
  } catch {
    status.textContent = pasteStatus.dataset.offline;
    saveLater(RETRY_AFTER);
  }
}

form.addEventListener("input", changed);
form.addEventListener("submit", (event) => {
  clearTimeout(timer);
  if (saving) {
    event.preventDefault();
    saving.then(() => setTimeout(() => form.requestSubmit(event.submitter)));
  } else saved = edits;
});
addEventListener("beforeunload", (event) => {
  if (edits > saved) event.preventDefault();
});

// The list of quantities is sent once, however many rows were passed over.

for (const select of form.querySelectorAll("select[data-choices]")) {
  const chosen = select.value;
  select.length = 1;
  select.append(document.getElementById("choices").content.cloneNode(true));
  select.value = chosen;
}
