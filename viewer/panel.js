// The words on the page: the verdict, the properties, the events, and facts about one robot.

const LISTED_EVENTS = 200;

/** @param {string} id */
function element(id) {
  return /** @type {HTMLInputElement & HTMLCanvasElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} textContent
 */
function make(tag, textContent, className = "") {
  return Object.assign(document.createElement(tag), { textContent, className });
}

/**
 * @param {Trace} trace
 * @param {Moment} moment
 * @returns {string[][]} Labels and values.
 */
function factsOf(trace, { time, robot }) {
  const facts = [["Position", trace.text(trace.place(robot, time)) + (time >= trace.faultTimes[robot] ? `, ${trace.faults[robot]}` : "")]];
  if (trace.data.twin) facts.push(["In exact arithmetic", trace.text(trace.place(robot, time, trace.exactMoves))]);
  if (trace.data.colours > 0) facts.push(["Colour", String(trace.lights[robot].at(time))]);
  if (trace.data.frames) {
    const { north, mirrored } = trace.frame(robot, time);
    facts.push(["Frame", typeset(`north (${north.map((part) => Number(part.toPrecision(6))).join(", ")})${mirrored ? ", mirrored" : ""}`)]);
  }
  const cycle = trace.cycle(robot, time);
  if (!cycle) return [...facts, ["Last Look", "none yet"]];
  const then = (/** @type {number} */ r) => `robot ${r} at ${trace.text(trace.place(r, cycle.time))}`;
  facts.push(["Last Look", `event ${cycle.time - 1}, from ${trace.text(trace.place(robot, cycle.time))}`]);
  const plan = cycle.moves ? `move to ${trace.text(cycle.destination)}${cycle.pending ? ", pending" : ""}` : "stay";
  facts.push(["Decision", cycle.ends ? "terminate" : plan]);
  if (cycle.rule > 0) {
    facts.push(["Limited by", trace.data.rules[cycle.rule - 1] + (cycle.neighbour < 0 ? "" : `\n${then(cycle.neighbour)}`)]);
  }
  const seen = [...trace.company("visible", robot, time)].sort((a, b) => a - b);
  const asSeen = (/** @type {number} */ other) => {
    const misread = trace.misread(robot, other, time);
    return then(other) + (misread ? `, seen at ${trace.text(misread)}` : "");
  };
  return [...facts, [`Snapshot (${seen.length})`, seen.map(asSeen).join("\n") || "nobody"]];
}

/**
 * Lists the events around the present one. Each carries the time just after it.
 * @param {Trace} trace
 * @param {number} time
 */
function listEvents(trace, time) {
  const first = Math.max(0, Math.min(time - LISTED_EVENTS / 2, trace.length - LISTED_EVENTS));
  const loop = trace.data.violation?.loop ?? Infinity;
  const items = [];
  for (let index = first; index < Math.min(trace.length, first + LISTED_EVENTS); ++index) {
    if (index === loop) items.push(make("li", "The events from here on repeat for ever.", "loop note"));
    const item = make("li", trace.words(index), index >= loop ? "loop" : "");
    item.prepend(make("b", `${index} `));
    item.dataset.time = String(index + 1);
    items.push(item);
  }
  element("events").replaceChildren(...items);
}

/**
 * The list stays as the reader has scrolled it, until the time changes.
 * @param {Trace} trace
 * @param {number} time
 */
function markEvent(trace, time) {
  const list = element("events");
  if (list.dataset.time === String(time)) return;
  list.dataset.time = String(time);
  const itemAt = (/** @type {number} */ at) => /** @type {HTMLElement | null} */ (list.querySelector(`[data-time="${Math.max(1, Math.min(at, trace.length))}"]`));
  if (!itemAt(time - 1) || !itemAt(time + 1)) listEvents(trace, time);
  list.querySelector(".now")?.classList.remove("now");
  const now = itemAt(time);
  if (!now) return;
  now.classList.toggle("now", time > 0);
  if (now.offsetTop < list.scrollTop || now.offsetTop + now.offsetHeight > list.scrollTop + list.clientHeight) list.scrollTop = now.offsetTop - list.clientHeight / 2;
}

/**
 * Only what has changed is written, so that a long entry keeps its place.
 * @param {string[]} texts Labels and values in turn.
 */
function showFacts(texts) {
  const list = element("facts");
  texts.forEach((text, i) => {
    const entry = list.children[i] ?? list.appendChild(make(i % 2 ? "dd" : "dt", ""));
    if (entry.textContent !== text) entry.textContent = text;
  });
  while (list.children.length > texts.length) list.lastChild?.remove();
}

/**
 * @param {Trace} trace
 * @param {Moment} moment
 */
function showMoment(trace, moment) {
  const { time, robot } = moment;
  element("scrub").value = String(time);
  element("limit").disabled = (trace.cycle(robot, time)?.neighbour ?? -1) < 0;
  element("robot").value = String(robot);
  element("clock").textContent = time === 0 ? `start; ${trace.length} events` : `after event ${time - 1} of 0–${trace.length - 1}`;
  showFacts(factsOf(trace, moment).flat());
  markEvent(trace, time);
  const { chart } = trace.data;
  if (chart) element("cursor").setAttribute("x", String(chart.left + chart.perEvent * time - 0.75));
}

/** @param {Trace} trace */
function showChart({ data: { chart } }) {
  if (!chart) return;
  document.body.classList.add("charted");
  element("chart").setAttribute("viewBox", `0 0 ${chart.size.join(" ")}`);
  element("chart").insertAdjacentHTML("afterbegin", chart.svg);
}

/**
 * Fills in what never changes.
 * @param {Trace} trace
 */
function showTrace(trace) {
  const { title, subtitle, caption, suspect, violation, parting, twin, frames, bond, statuses, sight, regions } = trace.data;
  document.title = element("title").textContent = title;
  element("subtitle").textContent = typeset(subtitle);
  element("verdict").textContent =
    typeset(caption) +
    (parting ? ` Doubles and exact arithmetic part at event ${parting.event}: ${parting.reason}.` : "");
  element("verdict").classList.toggle("violated", Boolean(violation) || suspect);
  showChart(trace);
  element("statuses").append(...statuses.map(([name, status]) => make("li", `${name}: ${status}`, status.replace(" ", "-"))));
  for (const [words, colour] of timelineLegend(trace)) {
    const key = make("span", words);
    key.style.setProperty("--key", colour);
    element("legend").append(key);
  }
  element("fault").hidden = !violation;
  element("limit").hidden = trace.data.rules.length === 0;
  element("twin").hidden = !twin;
  element("axes").hidden = !frames;
  element("bond").append(bond);
  element("bond").hidden = !bond;
  element("areas").append(regions.length ? "regions" : "sight");
  element("areas").hidden = element("around").hidden = !sight;
  element("trails").checked = !violation;
  element("scrub").max = String(trace.length);
  for (const robot of trace.robots) element("robot").append(new Option(String(robot)));
}
