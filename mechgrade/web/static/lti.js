// The picker's answer goes back to the platform by itself.
document.querySelector("form[data-send-at-once]")?.submit();

// Tells the platform that registration is over. The message holds nothing, so any parent may have it.
document.querySelector("[data-close-registration]")?.addEventListener("click", () => {
  (window.opener || window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});
