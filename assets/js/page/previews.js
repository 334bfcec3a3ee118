// Asks for the frames of a drag. Positions that come while it must wait replace each other.
//
// Frames are asked for as often as they would be beside the server, one after another. From far away
// that means several on their way at once. When the server is loaded, answers take longer, and so
// requests become fewer.
(function (epiphase) {
  const TIMEOUT_MS = 8000;
  const OVERDUE_MS = 1000; // then find out whether the server is still there
  const SCREEN_MS = 15; // a little under one refresh: more frames than that would not be seen
  const MOST_IN_FLIGHT = 5; // of a browser's six connections to one host
  const NOT_WORTH_OVERLAP = 0.15; // a round trip of this share of the interval costs few frames
  const TRIPS_KEPT = 200; // some seconds of dragging, after which a changed network is believed
  const SMOOTHING = 0.25;
  const BUSY = 429;

  const trips = []; // the time that recent answers spent outside the server
  let roundTrip = 0; // the least of them, which is the network's alone
  let service = 0; // the rest of an answer's time: computing, and queueing anywhere

  function learn(total, inServer) {
    if (trips.push(Math.max(total - inServer, 0)) > TRIPS_KEPT) trips.shift();
    roundTrip = Math.min(...trips);
    service += (trips.length > 1 ? SMOOTHING : 1) * (total - roundTrip - service);
  }

  // Milliseconds until the next request may go, given when those still unanswered went.
  function delay(inFlight) {
    if (!inFlight.length) return 0;
    const now = performance.now();
    const interval = Math.max(SCREEN_MS, service, now - inFlight[0] - roundTrip);
    const allowed = Math.min(1 + Math.ceil(roundTrip / interval - NOT_WORTH_OVERLAP), MOST_IN_FLIGHT);
    return inFlight.length < allowed ? inFlight.at(-1) + interval - now : Infinity;
  }

  // Gives BUSY or null if the server refuses, and undefined if it cannot be reached.
  async function fetchFrame(request) {
    const [began, overdue] = [performance.now(), setTimeout(epiphase.check, OVERDUE_MS)];
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) };
    try {
      const response = await fetch(epiphase.url("_page/frame"), { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) });
      if (!response.ok) return response.status === BUSY ? BUSY : response.status > 500 ? undefined : null;
      const answer = await response.json();
      learn(performance.now() - began, answer.took);
      epiphase.reached();
      return answer;
    } catch {
      return undefined;
    } finally {
      clearTimeout(overdue);
    }
  }

  // `position()` gives the slider's latest position, or nothing once it is released.
  // `prepare(position)` gives the request for it, and a function that shows the answer.
  // Call the result whenever there is a new position.
  epiphase.previewer = (position, prepare) => {
    const inFlight = [];
    let [sent, timer, paused] = [null, null, 0];
    let [asked, shown] = [0, 0];

    async function ask() {
      const [number, began] = [++asked, performance.now()];
      const [request, show] = prepare((sent = position()));
      inFlight.push(began);
      const answer = await fetchFrame(request);
      inFlight.splice(inFlight.indexOf(began), 1);
      if (answer === undefined || answer === BUSY) {
        paused++;
        await (answer === BUSY ? epiphase.waitForTurn() : epiphase.recover());
        paused--;
        if (number === asked) sent = null;
      } else if (answer && number > shown) {
        shown = number; // an answer that another has overtaken is never shown
        show(answer);
      }
      proceed();
    }

    function proceed() {
      clearTimeout(timer);
      if (paused || !position() || position() === sent) return;
      const wait = delay(inFlight);
      if (wait <= 0) ask();
      else if (wait < Infinity) timer = setTimeout(proceed, wait);
    }

    return proceed;
  };
})(window.epiphase);
