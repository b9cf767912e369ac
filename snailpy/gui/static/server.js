// Calls to the server. Addresses are relative, so that each carries the page's token.

/** @import { Problem } from "./types.js" */

export class Refused extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems.map((problem) => problem.message).join("\n"));
    this.problems = problems;
  }
}

export class Unreachable extends Error {}

/**
 * @param {string} route
 * @param {RequestInit} options
 */
async function reply(route, options) {
  const response = await fetch(`api/${route}`, options).catch(() => null);
  // A server that has been started again has another token.
  if (!response || response.status === 403) throw new Unreachable();
  if (response.status === 422) throw new Refused((await response.json()).problems);
  if (!response.ok)
    throw new Refused([{ message: `unexpected error ${response.status}`, path: null }]);
  return response;
}

/** @param {string} route */
export async function get(route) {
  return (await reply(route, {})).json();
}

/**
 * @param {string} route
 * @param {object} body
 */
export async function post(route, body) {
  return (await reply(route, { method: "POST", body: JSON.stringify(body) })).json();
}

/** @type {WebSocket | null} */
let socket = null;
/** @type {((answer: any) => void)[]} One for each question on the socket, in order. */
const waiting = [];

/**
 * The drawing and the wedge F. A socket is quicker than a request, which serves while there is none.
 * @param {object} body
 */
export async function live(body) {
  if (socket?.readyState === WebSocket.OPEN) {
    socket.send(JSON.stringify(body));
    /** @type {any} */
    const answer = await new Promise((resolve) => waiting.push(resolve));
    if (answer?.problems) throw new Refused(answer.problems);
    if (answer) return answer;
  }
  const answer = await post("live", body);
  socket ??= connected();
  return answer;
}

function connected() {
  const made = new WebSocket(new URL("api/socket", location.href.replace(/^http/, "ws")));
  made.addEventListener("message", (event) => waiting.shift()?.(JSON.parse(event.data)));
  made.addEventListener("close", () => {
    socket = null;
    for (const resolve of waiting.splice(0)) resolve(null);
  });
  return made;
}

/**
 * Slow work answers a line at a time.
 * @param {string} route
 * @param {object} body A file is sent as it is.
 * @returns {AsyncGenerator<any>}
 */
export async function* stream(route, body) {
  const options =
    body instanceof File
      ? { body, headers: { "X-Name": encodeURIComponent(body.name.toWellFormed()) } }
      : { body: JSON.stringify(body) };
  const response = await reply(route, { method: "POST", ...options });
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw new Unreachable();
    });
    if (done) return;
    const lines = (rest + value).split("\n");
    rest = lines.pop() ?? "";
    for (const message of lines.map((line) => JSON.parse(line))) {
      if (message.problems) throw new Refused(message.problems);
      yield message;
    }
  }
}
