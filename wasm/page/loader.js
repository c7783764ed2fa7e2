// Waits for the host to have the client, downloads it and runs it. Every URL
// is relative, so the page works under a reverse proxy's prefix.
"use strict";

const pollInterval = 250; // ms between questions about a build
const element = (id) => document.getElementById(id);

// A Failure's message is written for the player.
class Failure extends Error {}

function show(message, share, detail = "") {
  element("message").textContent = message;
  element("detail").textContent = detail;
  element("bar").value = share;
}

function fail(message, detail = "") {
  show(message, 0, detail);
  element("loader").className = "failed";
  element("loader").hidden = false;
  element("retry").hidden = false;
  element("retry").focus();
}

function checkBrowser() {
  if (typeof WebAssembly !== "object") {
    throw new Failure("This browser has no WebAssembly, which the game needs. Turn it on, or use another browser.");
  }
  const graphics = document.createElement("canvas").getContext("webgl2");
  if (!graphics) {
    throw new Failure("This browser has no WebGL 2, which the game needs. Turn on graphics acceleration, or use another browser.");
  }
  graphics.getExtension("WEBGL_lose_context")?.loseContext();
}

async function get(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
  return response;
}

async function awaitClient() {
  for (;;) {
    const client = await (await get("client.json")).json();
    if (client.failure) throw new Failure(client.failure);
    if (client.program) return client;
    if (client.percent > 0) {
      show("The host is building the game for browsers", client.percent / 100, `${client.percent}% · needed only once`);
    }
    await new Promise((resolve) => setTimeout(resolve, pollInterval));
  }
}

function loadScript(url) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = url;
    script.onload = resolve;
    script.onerror = () => reject(new Error(`${url} did not load`));
    document.head.append(script);
  });
}

// The body arrives decompressed, so progress is measured against the size that
// the host states, not against Content-Length.
async function download(client) {
  const reader = (await get(client.program)).body.getReader();
  const program = new Uint8Array(client.size);
  for (let received = 0; ; ) {
    const share = received / client.size;
    show("Downloading the game", share, `${Math.floor(100 * share)}%`);
    const { done, value } = await reader.read();
    if (done && share < 1) throw new Error(`${client.program} was cut short`);
    if (done) return program;
    program.set(value, received);
    received += value.length;
  }
}

// Returns a function that gives the first line of the program's last complaint.
function watchErrors() {
  const write = fs.writeSync;
  let complaint = "";
  fs.writeSync = (descriptor, bytes) => {
    if (descriptor === 2) complaint = new TextDecoder().decode(bytes).trim().split("\n")[0] || complaint;
    return write.call(fs, descriptor, bytes);
  };
  return () => complaint;
}

async function run(program) {
  show("Starting", 1);
  const go = new Go();
  if (new URLSearchParams(location.search).get("probe") === "1") go.env.ARCADE_PROBE = "1";
  let status = 0;
  go.exit = (code) => { status = code; };
  const complaint = watchErrors();
  const { instance } = await WebAssembly.instantiate(program, go.importObject);
  const ended = go.run(instance);
  element("loader").hidden = true;
  document.querySelector("canvas")?.focus();
  await ended;
  if (status === 0) element("retry").textContent = "Play again";
  if (status === 0) fail("You have left the game.");
  else fail("The game has stopped.", complaint());
}

async function main() {
  let trouble = "The game could not be downloaded. Check the connection and that the host is still running.";
  try {
    show("Asking the host for the game", 0);
    checkBrowser();
    const client = await awaitClient();
    const [program] = await Promise.all([download(client), loadScript(client.runtime)]);
    trouble = "This browser could not run the game. Close other tabs, or use a newer browser.";
    await run(program);
  } catch (error) {
    if (error instanceof Failure) fail(error.message);
    else fail(trouble, error.message);
  }
}

element("retry").addEventListener("click", () => location.reload());
// Safari zooms on a pinch, and desktop browsers on Ctrl+wheel, whatever the style says.
document.addEventListener("gesturestart", (event) => event.preventDefault());
document.addEventListener("wheel", (event) => event.preventDefault(), { passive: false });
main();
