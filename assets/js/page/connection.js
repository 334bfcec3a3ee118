// Talking to the server: noticing that it is gone, saying so, and carrying on once it is back.
(function (epiphase) {
  const { byId } = epiphase;
  const RETRY_MS = 700;
  const HEARTBEAT_MS = 10000;
  const PROBE_TIMEOUT_MS = 4000;
  const CALLBACK_TIMEOUT_MS = 45000;
  const MOST_FAILURES = 3; // of one request while the server is up: then the request is at fault

  const send = window.fetch.bind(window);
  const waiting = new Map(); // by serial
  let serial = 0;
  let recovery = null;
  let prefix;

  epiphase.url = (path) => {
    prefix ??= JSON.parse(byId("_dash-config").textContent).requests_pathname_prefix;
    return prefix + path;
  };

  const isUp = (epiphase.isUp = () =>
    send(epiphase.url("healthz"), { cache: "no-store", signal: AbortSignal.timeout(PROBE_TIMEOUT_MS) })
      .then((response) => response.ok, () => false));

  epiphase.pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  epiphase.reached = () => ["offline", "busy"].forEach((id) => byId(id)?.setAttribute("hidden", ""));

  // After a "busy" answer. The waits differ, so that pages do not all ask again together.
  epiphase.waitForTurn = () => {
    byId("busy")?.removeAttribute("hidden");
    return epiphase.pause(RETRY_MS * (0.25 + Math.random()));
  };

  // Shows the notice, and resolves when the server answers again.
  epiphase.recover = () => {
    byId("offline")?.removeAttribute("hidden");
    recovery ??= (async () => {
      do await epiphase.pause(RETRY_MS);
      while (!(await isUp()));
      epiphase.reached();
      recovery = null;
    })();
    return recovery;
  };

  // Dash keeps a failed callback to itself, so watch its requests, and send them again.
  window.fetch = async (url, options) => {
    if (!String(url).includes("_dash-update-component")) return send(url, options);
    for (let failures = 1; ; failures++) {
      const response = await send(url, { ...options, signal: AbortSignal.timeout(CALLBACK_TIMEOUT_MS) })
        .then(async (whole) => (await whole.clone().arrayBuffer(), whole))
        .catch(() => null);
      if (response?.ok) return epiphase.reached(), response;
      if (response?.status === 429) {
        failures = 0;
        await epiphase.waitForTurn();
        continue;
      }
      const lost = !response || response.status > 500;
      if (lost && !(await isUp())) failures = 0;
      if (!lost || failures >= MOST_FAILURES) {
        waiting.get(JSON.parse(options.body).inputs[0]?.value?.serial)?.(null);
        return response ?? Response.error();
      }
      await epiphase.recover();
    }
  };

  // Sends a request to a Dash callback of components/page/routes/callbacks.py. Gives null if it fails.
  epiphase.ask = (line, request) =>
    new Promise((resolve) => {
      const mine = ++serial;
      waiting.set(mine, (answer) => (waiting.delete(mine), resolve(answer)));
      dash_clientside.set_props(`${line}-request`, { data: { ...request, serial: mine } });
    });

  ((window.dash_clientside ??= {}).epiphase ??= {}).answered = (answer) => {
    waiting.get(answer.serial)?.(answer);
  };

  epiphase.check = async () => {
    if (!document.hidden && !(await isUp())) epiphase.recover();
  };
  setInterval(epiphase.check, HEARTBEAT_MS);
  window.addEventListener("offline", epiphase.check);
})(window.epiphase);
