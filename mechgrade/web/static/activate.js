// A slip's QR code carries the activation code after "#", which reaches no server and no log.
if (location.hash) {
  document.querySelector("[name=code]").value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
  document.querySelector("[name=password]").focus();
}
