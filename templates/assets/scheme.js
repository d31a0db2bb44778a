// Runs before the page is painted, so that neither the wrong colours nor the layout without scripts flash up.
document.documentElement.classList.add("scripted");
try {
  document.documentElement.dataset.scheme = localStorage.getItem("oncocast-scheme") ?? "";
} catch {
  // With storage forbidden, the system's scheme holds.
}
