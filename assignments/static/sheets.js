// Moves the kinematic scheme on a task sheet. A frame lists x, y and angle for each link, then for each
// label its centre and the two ends of its leader.
(() => {
  "use strict";

  const MS_PER_TURN = 5400;
  const MS_PER_CALM_STEP = 1000;
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

  function painter(root, count) {
    const frames = JSON.parse(root.dataset.frames);
    const links = root.querySelectorAll("[data-link]");
    const labels = root.querySelectorAll("[data-label]");
    const leaders = root.querySelectorAll("[data-leader]");
    return (position) => {
      const exact = (position / count) * (frames.length - 1);
      const index = Math.floor(exact);
      const now = frames[index].map((from, i) => from + (frames[index + 1][i] - from) * (exact - index));
      for (const link of links) {
        const [x, y, angle] = now.slice(3 * link.dataset.link);
        link.setAttribute("transform", `translate(${x} ${y}) rotate(${angle})`);
      }
      labels.forEach((label, i) => {
        const [x, y, ...ends] = now.slice(3 * root.dataset.links + 6 * i);
        label.setAttribute("transform", `translate(${x} ${y})`);
        ["x1", "y1", "x2", "y2"].forEach((name, j) => leaders[i].setAttribute(name, ends[j]));
      });
    };
  }

  function start(root) {
    const play = root.querySelector("[data-play]");
    const slider = root.querySelector("input");
    const output = root.querySelector("output");
    // `position` counts from 0, whatever the first one's number is.
    const first = Number(slider.min);
    const count = Number(slider.max) - first + 1;
    const paint = painter(root, count);
    const chosen = () => slider.value - first;
    let position = chosen();
    let request = null;

    function show(next) {
      position = (next + count) % count;
      paint(position);
      slider.value = first + (Math.round(position) % count);
      const text = `${output.dataset.word} ${slider.value}`;
      if (output.textContent !== text) output.textContent = text;
    }

    function setPlaying(playing) {
      if (playing === (request !== null)) return;
      [play.textContent, play.dataset.other] = [play.dataset.other, play.textContent];
      // A screen reader should not recite every position as it goes by.
      output.setAttribute("aria-live", playing ? "off" : "polite");
      cancelAnimationFrame(request);
      request = null;
      if (!playing) return;
      const [began, from] = [performance.now(), position];
      const tick = () => {
        const elapsed = performance.now() - began;
        show(from + (reducedMotion.matches ? Math.floor(elapsed / MS_PER_CALM_STEP) : (elapsed * count) / MS_PER_TURN));
        request = requestAnimationFrame(tick);
      };
      tick();
    }

    function stopAt(next) {
      setPlaying(false);
      show(next);
    }

    play.addEventListener("click", () => (request === null ? setPlaying(true) : stopAt(chosen())));
    slider.addEventListener("input", () => stopAt(chosen()));
    for (const button of root.querySelectorAll("[data-step]")) {
      button.addEventListener("click", () => stopAt(chosen() + Number(button.dataset.step)));
    }
    root.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      stopAt(chosen() + step);
    });

    show(position);
    root.hidden = false;
    root.parentElement.querySelector("img").hidden = true;
  }

  const startAll = () => document.querySelectorAll(".sheet-motion[hidden]").forEach(start);
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", startAll);
  else startAll();
})();
