// Watches a match of VFC Arcade, and prints each round as a line of JSON. It follows docs/building/protocol.md and needs Node.js 20.
//
//   go run . serve --listen 127.0.0.1:7117 &
//   go run . bots 127.0.0.1:7117 --game asteroids --count 4 &
//   cd examples/spectator && npm install && node spectator.js ws://127.0.0.1:7117/ws asteroids
//
// This file holds the conversation with the server, rounds.js the decoding, and stage.js what the numbers mean.

import { decode, encode } from "@msgpack/msgpack";
import WebSocket from "ws";
import { Rounds } from "./rounds.js";
import { CLASS, Stage } from "./stage.js";

const VERSION = 1;
const TAG = { hello: 1, bye: 2, beat: 3, join: 10, ping: 12, stage: 55, retune: 60, report: 61 };
const PING_MS = 1000;
const PING_BYTES = 64 * 1024; // Acknowledge well before the server's limit on unacknowledged bytes.

const [url, game = "", match = ""] = process.argv.slice(2);
if (!url) {
  console.error("usage: node spectator.js ws://HOST:PORT/ws [GAME [MATCH]]");
  process.exit(2);
}

const socket = new WebSocket(url);
const send = (tag, ...fields) => socket.send(encode([tag, fields]));
let stage, rounds, pinger;
let received = 0; // bytes
let acknowledged = 0; // bytes
let criticalEvents = 0; // received in this stage

function join() {
  send(TAG.hello, "vfc", VERSION);
  // game, match, name, password, ticket, token, stage serial, heard, attempt, retry, new, start, spectate, φ
  send(TAG.join, game, match, "Spectator", "", "", "", 0, 0, 0, false, false, false, true, []);
  pinger = setInterval(ping, PING_MS);
}

function ping() {
  acknowledged = received;
  send(TAG.ping, Math.round(performance.now()), received, 0, 0, stage?.serial ?? 0, criticalEvents);
}

function receive(data) {
  const message = decode(data);
  const [tag, body] = Array.isArray(message) ? message : [];
  if (tag !== TAG.beat && tag !== TAG.report) received += data.length;
  if (message instanceof Uint8Array) printRound(message);
  else handleMessage(tag, body);
  if (received - acknowledged > PING_BYTES) ping();
}

/** Acts on the messages that a spectator needs, and ignores the rest. */
function handleMessage(tag, body) {
  switch (tag) {
    case TAG.beat:
      return send(TAG.beat);
    case TAG.bye:
      return console.error(body[0]);
    case TAG.stage:
      stage = new Stage(body);
      rounds = new Rounds(stage);
      criticalEvents = 0;
      return;
    case TAG.retune:
      stage.estimation = body[1];
      rounds = new Rounds(stage);
  }
}

function printRound(bytes) {
  const { events, removed, parts } = rounds.read(bytes);
  const { tick, replicas } = rounds;
  const { serial, estimation } = stage;
  const describe = (state) => stage.describe(state, tick);
  criticalEvents += events.filter(({ kind }) => kind.cls === CLASS.critical).length;
  const line = { stage: serial, estimation, tick, replicas: replicas.map(describe), events: events.map(describe), removed, parts };
  console.log(JSON.stringify(line));
}

function fail(error) {
  console.error(`spectator: ${error.message}`);
  process.exitCode = 1;
  socket.removeAllListeners("message").terminate();
}

socket.on("open", join);
socket.on("error", fail);
socket.on("close", () => clearInterval(pinger));
socket.on("message", (data) => {
  try {
    receive(data);
  } catch (error) {
    fail(error);
  }
});
