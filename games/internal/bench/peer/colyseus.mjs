// The peer's side of `make bench-peer`: what Colyseus's state encoder costs on a trace.
//
// It runs in a folder that has @colyseus/schema, reads the job that colyseus.go describes from
// standard input, and prints the cost as JSON. The peer gets its cheapest settings, which are
// 16-bit positions and a StateView for each viewer. Finding who sees whom is not timed.
import { Decoder, Encoder, StateView, schema, t } from "@colyseus/schema";
import { json } from "node:stream/consumers";

const WARM_UP = 10; // rounds that are left out of the time, while the compiler settles

const job = await json(process.stdin);
const axes = ["x", "y", "z"].slice(0, job.axes);
const step = (job.max - job.min) / (2 ** 16 - 1);

Encoder.BUFFER_SIZE = 2 ** 26;
const Mover = schema(Object.fromEntries(axes.map((axis) => [axis, t.quantized({ min: job.min, max: job.max })])), "Mover");
const State = schema({ movers: t.map(Mover).view() }, "State");

// Room is a server's state and its viewers, driven as Colyseus's own serializer drives them.
class Room {
  state = new State();
  encoder = new Encoder(this.state);
  viewers = new Map();

  // plan works out who has left the world, and what enters and leaves each view.
  plan(rows) {
    const present = new Set(rows.map((row) => row.id));
    const gone = [...this.viewers.keys()].filter((id) => !present.has(id));
    gone.forEach((id) => this.viewers.delete(id));
    const viewers = rows.map((eye) => {
      const viewer = this.viewers.get(eye.id) ?? { id: eye.id, view: new StateView(), sees: new Set() };
      const saw = viewer.sees;
      viewer.sees = new Set();
      for (const row of rows) if (distance(eye, row) <= job.radius) viewer.sees.add(row.id);
      viewer.entering = [...viewer.sees].filter((id) => !saw.has(id));
      viewer.leaving = [...saw].filter((id) => !viewer.sees.has(id) && present.has(id));
      this.viewers.set(eye.id, viewer);
      return viewer;
    });
    return { gone, viewers };
  }

  // round applies the writes and encodes a patch for each viewer.
  round(rows, { gone, viewers }, send) {
    const movers = this.state.movers;
    for (const id of gone) movers.delete(id);
    for (const row of rows) {
      let mover = movers.get(row.id);
      if (!mover) movers.set(row.id, (mover = new Mover()));
      mover.x = row.x;
      mover.y = row.y;
      if (job.axes > 2) mover.z = row.z;
    }
    for (const viewer of viewers) {
      for (const id of viewer.entering) viewer.view.add(movers.get(id));
      for (const id of viewer.leaving) viewer.view.remove(movers.get(id));
    }
    const position = { offset: 0 };
    this.encoder.encode(position);
    const common = position.offset;
    for (const viewer of viewers) send(viewer.id, this.encoder.encodeView(viewer.view, common, position));
    this.encoder.discardChanges();
  }
}

function distance(a, b) {
  const x = a.x - b.x, y = a.y - b.y, z = a.z - b.z;
  return job.euclidean ? Math.hypot(x, y, z) : Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
}

// Client decodes one viewer's patches, which shows that the bytes counted carry its whole view.
class Client {
  state = new State();
  decoder = new Decoder(this.state);

  check(patch, rows, sees) {
    this.decoder.decode(patch);
    for (const row of rows.filter(({ id }) => sees.has(id))) {
      const replica = this.state.movers?.get(row.id);
      if (!replica || axes.some((axis) => !(Math.abs(replica[axis] - row[axis]) <= step))) {
        throw new Error(`the peer's replica of ${row.id} is wrong`);
      }
    }
  }
}

const room = new Room();
const checked = job.names[job.frames[0].Samples[0].Object];
const times = [];
const patches = {}; // how many there were of each size
let client = new Client(), viewerSeconds = 0;
for (const [i, frame] of job.frames.entries()) {
  const rows = frame.Samples.map(({ Object: object, Pos }) => ({ id: job.names[object], x: Pos.X, y: Pos.Y, z: Pos.Z }));
  const plan = room.plan(rows);
  const sizes = [];
  let kept;
  const start = performance.now();
  room.round(rows, plan, (id, patch) => {
    sizes.push(patch.length);
    if (id === checked) kept = Uint8Array.from(patch);
  });
  times.push(1000 * (performance.now() - start));
  if (kept) client.check(kept, rows, room.viewers.get(checked).sees);
  else client = new Client();
  if (i > 0) { // in the first round everyone joins
    for (const size of sizes) patches[size] = (patches[size] ?? 0) + 1;
    viewerSeconds += rows.length * (frame.Time - job.frames[i - 1].Time);
  }
}
const timed = times.slice(times.length > 2 * WARM_UP ? WARM_UP : 1);
console.log(JSON.stringify({ patches, viewerSeconds, microseconds: timed.reduce((sum, time) => sum + time) / timed.length }));
