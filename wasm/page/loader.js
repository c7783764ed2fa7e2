// Waits for the host to have the client, downloads it and runs it. Every URL
// is relative, so the page works under a reverse proxy's prefix.
"use strict";

const pollInterval = 250; // ms between requests for a build's progress
const programType = "application/wasm";
const gzipMark = 0x1f; // the first byte of a gzip file
const viewport = document.querySelector("meta[name=viewport]").content;
const element = (id) => document.getElementById(id);
// A page on a plain file host names its client itself, and has no server behind it.
const standalone = Boolean(document.body.dataset.client);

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

// Safari before version 16 does not know the policy's 'wasm-unsafe-eval', so it refuses every program.
function mayRunWebAssembly() {
  const emptyProgram = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
  try {
    return Boolean(new WebAssembly.Instance(new WebAssembly.Module(emptyProgram)));
  } catch {
    return false;
  }
}

function checkBrowser() {
  if (location.protocol === "file:") {
    throw new Failure("A browser cannot run the game from a file. Put this folder on a web server, and open it from there.");
  }
  if (typeof WebAssembly !== "object") {
    throw new Failure("This browser has no WebAssembly, which the game needs. Turn it on, or use another browser.");
  }
  if (!mayRunWebAssembly()) {
    throw new Failure(
      "This browser will not run WebAssembly on this page. Update it: an iPhone or iPad needs iOS 16, and a Mac needs Safari 16. " +
        "If it is up to date, ask the site's owner to allow 'wasm-unsafe-eval' in its content security policy.",
    );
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
  if (standalone) return JSON.parse(document.body.dataset.client);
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

// A file host may send the gzipped program as it is, or with a header that makes the browser decompress it.
async function unpack(response) {
  const peek = response.clone().body.getReader();
  const { value } = await peek.read();
  peek.cancel().catch(() => {});
  const packed = value?.[0] === gzipMark;
  if (packed && typeof DecompressionStream !== "function") {
    throw new Failure("This browser cannot unpack the game. Update it: an iPhone or iPad needs iOS 16.4, and a Mac needs Safari 16.4.");
  }
  const body = packed ? response.body.pipeThrough(new DecompressionStream("gzip")) : response.body;
  return new Response(body, { headers: { "Content-Type": programType } });
}

// The body arrives decompressed, so progress is measured against the size that
// the host states, not against Content-Length.
async function showProgress(body, size) {
  const reader = body.getReader();
  for (let received = 0; ; ) {
    show("Downloading the game", received / size, `${Math.floor((100 * received) / size)}%`);
    const { done, value } = await reader.read();
    if (done && received !== size) throw new Error(`${received} of ${size} bytes arrived`);
    if (done) return;
    received += value.length;
  }
}

// Compiles the program as it arrives, which also lets the browser cache the machine code.
async function download(client) {
  let response = await get(client.program);
  if (response.headers.get("Content-Type") !== programType) response = await unpack(response);
  const copy = response.clone();
  const compiled = WebAssembly.compileStreaming(response);
  compiled.catch(() => {}); // If the download broke, showProgress reports that, which explains more than a compile error.
  await showProgress(copy.body, client.size);
  return { compiled };
}

// Adjusts the page after Ebitengine has made its canvas.
function adoptCanvas() {
  // Ebitengine's viewport would allow zooming, and ignore the safe area.
  document.querySelectorAll("meta[name=viewport]").forEach((meta) => meta.setAttribute("content", viewport));
  const canvas = document.querySelector("canvas");
  if (!canvas) return;
  // Make the whole page full screen, so that text fields and messages still show. An iPhone has no full-screen API.
  const page = document.documentElement;
  canvas.requestFullscreen = () => (page.requestFullscreen ?? page.webkitRequestFullscreen)?.call(page)?.catch(() => {});
  canvas.focus();
}

// Returns a function that gives the first line of the program's latest output on standard error.
function watchErrors() {
  const write = fs.writeSync;
  let lastError = "";
  fs.writeSync = (descriptor, bytes) => {
    if (descriptor === 2) lastError = new TextDecoder().decode(bytes).trim().split("\n")[0] || lastError;
    return write.call(fs, descriptor, bytes);
  };
  return () => lastError;
}

async function run({ compiled }) {
  show("Starting", 1);
  const go = new Go();
  if (new URLSearchParams(location.search).get("probe") === "1") go.env.ARCADE_PROBE = "1";
  if (standalone) go.env.ARCADE_STANDALONE = "1";
  let status = 0;
  go.exit = (code) => { status = code; };
  const lastError = watchErrors();
  const instance = await WebAssembly.instantiate(await compiled, go.importObject);
  const ended = go.run(instance);
  element("loader").hidden = true;
  adoptCanvas();
  await ended;
  if (status === 0) {
    element("retry").textContent = "Play again";
    fail("You have left the game.");
  } else {
    fail("The game has stopped.", lastError());
  }
}

// A browser has service workers only over HTTPS or from localhost, and may refuse one. The game runs without it.
function keepForOffline() {
  navigator.serviceWorker?.register("service-worker.js").catch((error) => console.warn(`The game will not play offline: ${error.message}`));
}

async function main() {
  let failureMessage = "The game could not be downloaded. Check the connection and that the host is still running.";
  try {
    show("Asking the host for the game", 0);
    checkBrowser();
    const client = await awaitClient();
    const [program] = await Promise.all([download(client), loadScript(client.runtime)]);
    if (standalone) keepForOffline(); // after the download, so that the worker finds the program in the browser's cache
    failureMessage = "This browser could not run the game. Close other tabs, or use a newer browser.";
    await run(program);
  } catch (error) {
    if (error instanceof Failure) fail(error.message);
    else fail(failureMessage, error.message);
  }
}

element("retry").addEventListener("click", () => location.reload());
// Safari zooms on a pinch, and desktop browsers on Ctrl+wheel, whatever the style says.
document.addEventListener("gesturestart", (event) => event.preventDefault());
document.addEventListener("wheel", (event) => event.preventDefault(), { passive: false });
main();
