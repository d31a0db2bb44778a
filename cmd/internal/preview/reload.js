// Reloads a previewed page when there is a newer build, and shows the progress of one under way.
(() => {
  "use strict";

  const build = document.currentScript?.dataset.build;
  const notice = document.getElementById("oncocast-status");
  /** @type {EventSource | undefined} */
  let events;

  /** @param {string} status */
  function show(status) {
    if (!notice) return;
    notice.textContent = status;
    notice.hidden = status === "";
  }

  // A browser opens only six connections to a server, so hidden tabs give theirs up.
  function listenWhileVisible() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("/.oncocast/events");
    events.onerror = () => show("The preview has stopped.");
    events.onmessage = (event) => {
      /** @type {{build: string, status: string}} */
      const state = JSON.parse(event.data);
      if (state.build === build) show(state.status);
      else location.reload();
    };
  }

  document.addEventListener("visibilitychange", listenWhileVisible);
  listenWhileVisible();
})();
