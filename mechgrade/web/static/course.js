// A box in a table's header ticks its whole column.
for (const all of document.querySelectorAll("[data-ticks]")) {
  all.addEventListener("change", () => {
    for (const box of all.form.querySelectorAll(`[name=${all.dataset.ticks}]`)) box.checked = all.checked;
  });
}

// A double click must not grant two extensions, issue codes that nobody gets to see, or spend a code twice.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post" || "download" in form.dataset) return;
  if (Date.now() - form.sentAt < 5000) event.preventDefault();
  else form.sentAt = Date.now();
});
