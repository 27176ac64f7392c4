// Keeps the task editor's drawing and check live, and sends the form without ever leaving what was typed.
"use strict";
(() => {
  const form = document.getElementById("editor");
  const byId = (id) => document.getElementById(id);
  const PAUSE_MS = 400;
  let isUnsaved = false, timer, isChecking = false, needsCheck = false, beforeRemoval;
  // Commands run one at a time, each on the form that the one before left.
  let commands = Promise.resolve();
  let typedMeanwhile = new Set();

  async function send(command) {
    const body = new URLSearchParams(new FormData(form));
    body.set("do", command);
    // Signing in again on another tab changes the token.
    const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
    if (token) body.set("csrfmiddlewaretoken", token[1]);
    const response = await fetch(form.action, { method: "POST", body, headers: { "X-Editor": "1" } }).catch(() => null);
    const isGood = Boolean(response?.ok && !response.redirected);
    byId("unreachable").hidden = isGood;
    return isGood ? response : null;
  }

  async function partOf(response) {
    return new DOMParser().parseFromString(await response.text(), "text/html").body.firstElementChild;
  }

  function checkSoon(pause = PAUSE_MS) {
    clearTimeout(timer);
    byId("check").setAttribute("aria-busy", "true");
    timer = setTimeout(check, pause);
  }

  async function check() {
    timer = null;
    needsCheck = isChecking;
    if (isChecking) return;
    isChecking = true;
    try {
      const response = await send("check");
      const findings = response && await partOf(response);
      if (findings && !needsCheck && !timer) show(findings);
    } finally {
      isChecking = false;
      if (needsCheck) check();
      else if (!timer) byId("check").removeAttribute("aria-busy");
    }
  }

  function show(findings) {
    const faults = new Map([...findings.querySelectorAll("[data-why]")].map((x) => [x.dataset.field, x.dataset.why]));
    if (faults.size) {
      const drawing = byId("findings").querySelector(".drawing");
      drawing.classList.add("stale");
      findings.querySelector(".drawing").replaceWith(drawing);
    }
    byId("findings").replaceWith(findings);
    placeFigures();
    const verdict = findings.querySelector("template").content;
    if (verdict.textContent !== byId("verdict").textContent) byId("verdict").replaceChildren(verdict);
    const chooser = form.elements.variant, count = Number(findings.dataset.variants);
    while (chooser.length < count) chooser.add(new Option(chooser.length + 1));
    chooser.length = count;
    for (const field of byId("fields").querySelectorAll("input[id]:not([data-asks]), select")) mark(field, faults.get(field.id));
  }

  // The load diagram, the gear train and the cam stand beside their own fields.
  function placeFigures() {
    for (const place of form.querySelectorAll(".figure")) {
      const drawn = byId("findings").querySelector(`[data-figure="${place.dataset.figure}"]`);
      if (drawn) place.replaceChildren(drawn.content.cloneNode(true));
      place.classList.toggle("stale", !drawn);
    }
  }

  // A field that is still blank is not scolded until the task is saved.
  function mark(field, why) {
    const id = `${field.id}:fault`, isMarked = Boolean(byId(id));
    if (!isMarked && !(why && field.value)) return;
    byId(id)?.remove();
    field.setAttribute("aria-invalid", Boolean(why));
    field.removeAttribute("aria-describedby");
    if (!why) return;
    field.after(Object.assign(document.createElement("span"), { id, className: "errorlist", textContent: why }));
    field.setAttribute("aria-describedby", id);
  }

  async function run(command) {
    const [verb, part, row] = command.split(":"), old = byId("fields"), focused = document.activeElement;
    // These renumber or replace the fields, so that typing in the meantime would land in the wrong one.
    old.inert = ["add", "remove", "up", "save"].includes(verb);
    typedMeanwhile = new Set();
    form.setAttribute("aria-busy", "true");
    try {
      const response = await send(command);
      if (response?.headers.has("X-Saved")) {
        isUnsaved = false;
        return location.assign(response.headers.get("X-Saved"));
      }
      if (response?.headers.has("Content-Disposition")) return await download(response);
      if (response) replaceFields(old, await partOf(response));
    } finally {
      old.inert = false;
      form.removeAttribute("aria-busy");
    }
    if (old.isConnected) return focused.focus();
    beforeRemoval = old;
    byId("undo").hidden = verb !== "remove";
    isUnsaved = true;
    const inRow = (n) => byId(part)?.querySelector(`[name^="${CSS.escape(`${part}:${n}:`)}"]:not([type=hidden])`);
    const wanted = { add: inRow(row), up: inRow(row - 1), remove: inRow(row) ?? inRow(row - 1) ?? byId(part) }[verb];
    const same = form.querySelector(`#fields button[value="${CSS.escape(command)}"]`) ?? byId("data");
    (byId("fields").querySelector("[role=alert]") ?? wanted ?? (verb ? same : null))?.focus();
    checkSoon(0);
  }

  function replaceFields(old, fresh) {
    const focused = document.activeElement.id, typed = [...typedMeanwhile];
    const opened = [...old.querySelectorAll("details[open] [id]")].map((field) => field.id);
    old.replaceWith(fresh);
    for (const place of fresh.querySelectorAll(".figure")) {
      const was = old.querySelector(`[data-figure="${place.dataset.figure}"]`);
      if (was) place.replaceWith(was.cloneNode(true));
    }
    for (const was of typed) {
      const field = form.elements[was.name];
      if (field) Object.assign(field, { value: was.value, checked: was.checked });
    }
    for (const id of opened) byId(id)?.closest("details")?.setAttribute("open", "");
    if (focused) byId(focused)?.focus();
  }

  async function download(response) {
    const name = response.headers.get("Content-Disposition").match(/filename="(.*)"/)[1];
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  function enqueue(command) {
    commands = commands.then(() => run(command)).catch(() => { byId("unreachable").hidden = false; });
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const command = event.submitter?.value ?? "check";
    if (command === "check") checkSoon(0);
    else enqueue(command);
  });

  form.addEventListener("input", ({ target }) => {
    if (target.name === "variant") return checkSoon(0);
    isUnsaved = true;
    if (!target.closest("#fields")) return;
    byId("undo").hidden = true;
    typedMeanwhile.add(target);
    if (target.type !== "checkbox") target.classList.remove("assumed");
    // A tick makes the list the lecturer's own.
    if ("asks" in target.dataset) byId("asks:0:set").value = "own";
    if ("reshapes" in target.dataset) enqueue("");
    else if (target.type !== "checkbox" || "asks" in target.dataset) checkSoon();
  });

  // A block from a spreadsheet fills the cells to the right and below.
  form.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
    const [, part, row, column] = event.target.name?.match(/^(data|table\d+):(\d+):(\d+)$/) ?? [];
    if (!part || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    text.split(/\r?\n/).forEach((line, down) => line.split("\t").forEach((value, across) => {
      const field = byId(`${part}:${Number(row) + down}:${Number(column) + across}`);
      if (field?.tagName !== "INPUT") return;
      field.value = value.trim();
      field.dispatchEvent(new Event("input", { bubbles: true }));
    }));
  });

  form.addEventListener("click", (event) => {
    const field = byId(event.target.closest("[data-field]")?.dataset.field);
    if (!field) return;
    event.preventDefault();
    field.closest("details")?.setAttribute("open", "");
    field.focus();
  });

  form.addEventListener("click", ({ target }) => {
    if (target.id !== "untick") return;
    for (const box of form.querySelectorAll("[data-asks]:checked")) box.click();
  });

  byId("undo").addEventListener("click", () => {
    byId("fields").replaceWith(beforeRemoval);
    byId("undo").hidden = true;
    byId("undo").previousElementSibling.focus();
    checkSoon(0);
  });

  addEventListener("beforeunload", (event) => {
    if (isUnsaved) event.preventDefault();
  });

  placeFigures();
})();
