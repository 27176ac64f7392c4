// The marking screen: two viewers, saved comments, and moving between students by keyboard.
const MOST_ZOOM = 8;

function setUpViewer(viewer) {
  const choice = viewer.querySelector("select");
  const frame = viewer.querySelector(".viewer-frame");
  const image = frame.querySelector("img");
  const failure = viewer.querySelector(".notice");
  const memory = choice.dataset.remember;
  let zoom = 1;

  // The same figure is wanted for one student after another.
  const remembered = [...choice.options].find((x) => memory && x.dataset.name === sessionStorage.getItem(memory));
  if (remembered) remembered.selected = true;
  if (image.getAttribute("src") !== choice.value) image.src = choice.value;
  choice.addEventListener("change", () => {
    image.src = choice.value;
    if (memory) sessionStorage.setItem(memory, choice.selectedOptions[0].dataset.name);
  });
  for (const event of failure ? ["load", "error"] : []) {
    image.addEventListener(event, () => (failure.hidden = event === "load"));
  }

  for (const button of viewer.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => {
      zoom = Math.min(MOST_ZOOM, Math.max(1, zoom * button.dataset.zoom));
      frame.style.setProperty("--zoom", zoom);
    });
  }
  viewer.querySelector("[data-turn]")?.addEventListener("click", () => turn(image));
}

// A quarter turn clockwise, for a sheet that was photographed on its side.
function turn(image) {
  if (!image.complete || !image.naturalWidth) return;
  const canvas = Object.assign(document.createElement("canvas"), { width: image.naturalHeight, height: image.naturalWidth });
  const pen = canvas.getContext("2d");
  pen.setTransform(0, 1, -1, 0, canvas.width, 0);
  pen.drawImage(image, 0, 0);
  image.src = canvas.toDataURL("image/jpeg", 0.95);
}

function setUpMarks(form) {
  let isUnsaved = "unsaved" in form.dataset;
  form.addEventListener("input", () => (isUnsaved = true));
  form.addEventListener("submit", () => (isUnsaved = false));
  window.addEventListener("beforeunload", (event) => {
    if (isUnsaved) event.preventDefault();
  });

  const comment = form.elements.comment;
  for (const button of form.querySelectorAll("[data-say]")) {
    button.addEventListener("click", () => {
      comment.value = [comment.value.trim(), button.dataset.say].filter(Boolean).join("\n");
      comment.focus();
      isUnsaved = true;
    });
  }

  // By the key's place, so that it works in the Ukrainian layout too.
  document.addEventListener("keydown", (event) => {
    const way = { KeyN: "next", KeyP: "previous" }[event.code];
    if (!way || !event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    form.requestSubmit(form.querySelector(`[name=go][value=${way}]`));
  });
  form.querySelector(".criterion input")?.focus({ preventScroll: true });
}

for (const frame of document.querySelectorAll(".viewer-frame")) setUpViewer(frame.closest(".viewer"));
if (document.querySelector("#marks > fieldset:enabled")) setUpMarks(document.getElementById("marks"));
