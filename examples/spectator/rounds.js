// Decodes rounds into a list of replicas. The methods are named after the productions in docs/building/protocol.md.

import { Bits, bitLength } from "./bits.js";
import { CLASS } from "./stage.js";

const shiftDown = (n, bits) => Math.floor(n / 2 ** bits);
const isZero = (vector) => vector.every((v) => v === 0);

/** The fewest bits that hold each axis of a velocity in two's complement, or 12 at rest. */
const top = (velocity) => (isZero(velocity) ? 12 : 1 + Math.max(...velocity.map((v) => bitLength(v < 0 ? -v - 1 : v))));

export class Rounds {
  tick = 0;
  replicas = [];
  #lastID = 0;
  #stage;
  #bits;

  constructor(stage) {
    this.#stage = stage;
  }

  /** Applies a round, and returns its events, the replicas that it removed, and a count of its parts. */
  read(bytes) {
    const bits = new Bits(bytes);
    this.#bits = bits;
    const result = { events: [], removed: [], parts: { shared: 0, changes: 0, wholes: 0 } };
    this.tick += bits.u(0);
    bits.u(0); // A spectator has no inputs.
    while (bits.flag()) {
      this.#shared();
      result.parts.shared++;
    }
    let place = -1;
    for (let gap = bits.u(2); gap > 0; gap = bits.u(2)) {
      place += gap;
      const replica = this.#at(place);
      if (bits.flag()) {
        this.#change(replica);
        result.parts.changes++;
      } else {
        result.removed.push({ id: replica.id, destroyed: Boolean(bits.flag()) });
      }
    }
    const gone = new Set(result.removed.map(({ id }) => id));
    this.replicas = this.replicas.filter(({ id }) => !gone.has(id));
    while (bits.flag()) {
      const state = this.#whole();
      if (state.kind.cls === CLASS.object) this.replicas.push(state);
      else result.events.push(state);
      result.parts.wholes++;
    }
    bits.end();
    return result;
  }

  #at(place) {
    if (place >= this.replicas.length) throw new Error(`a round names place ${place} of ${this.replicas.length}`);
    return this.replicas[place];
  }

  #atRest() {
    return { velocity: this.#stage.steps.map(() => 0), engine: 0, turn: 0 };
  }

  #shared() {
    const bits = this.#bits;
    const count = bits.u(1) + 2;
    const course = bits.flag() ? this.#course(this.#atRest()) : this.#atRest();
    let correction = this.#stage.steps.map(() => 0);
    let place = -1;
    let start = this.tick;
    for (let i = 0; i < count; i++) {
      place += 1 + bits.u(i === 0 ? 4 : 0);
      const member = this.#at(place);
      if (this.#stage.trajectories) start -= bits.s(0);
      correction = correction.map((c) => c + bits.s(i === 0 ? 3 : 0));
      this.#advance(member, start, correction, course);
    }
  }

  #change(replica) {
    const bits = this.#bits;
    if (bits.flag()) bits.take(2); // Teleported and halted matter only to a client that smooths.
    if (bits.flag()) this.#move(replica);
    if (bits.flag()) this.#fields(replica);
  }

  #move(replica) {
    const bits = this.#bits;
    let start = this.tick;
    let course = replica;
    let [h, k] = [0, 3];
    if (bits.flag()) {
      start = this.#start(1);
      course = this.#course(replica);
      const changed = course.velocity.some((v, axis) => v !== replica.velocity[axis]);
      if (this.#stage.trajectories && changed) [h, k] = this.#lead(replica, start);
    }
    const gain = replica.velocity.map((old, axis) => shiftDown((course.velocity[axis] - old) * h + 64, 7));
    this.#advance(replica, start, gain.map((g) => g + bits.s(k)), course);
  }

  /** Coasts a replica to its new start at its old velocity, corrects it, and sets it on a course. */
  #advance(replica, start, correction, { velocity, engine, turn }) {
    const ticks = this.#stage.trajectories ? start - replica.start : 0;
    const position = replica.position.map((p, axis) => p + shiftDown(replica.velocity[axis] * ticks + 32, 6) + correction[axis]);
    Object.assign(replica, { start, position: this.#stage.wrapped(position), velocity, engine, turn });
  }

  #whole() {
    const bits = this.#bits;
    const { kinds, steps } = this.#stage;
    const kind = kinds[bits.take(bitLength(kinds.length - 1))];
    if (!kind) throw new Error("a round names a kind that the stage lacks");
    const state = { kind, start: this.tick, position: [], fields: kind.fields.map(() => 0), ...this.#atRest() };
    if (kind.cls !== CLASS.critical) {
      const inside = bits.flag();
      state.position = steps.map((size) => (inside ? bits.take(bitLength(size - 1)) : bits.wide()));
    }
    if (kind.cls === CLASS.object && bits.flag()) Object.assign(state, { start: this.#start(3) }, this.#course(state));
    this.#fields(state);
    if (kind.cls === CLASS.object) {
      this.#lastID += bits.wide();
      state.id = this.#lastID;
    }
    return state;
  }

  #start(k) {
    return this.#stage.trajectories ? this.tick - this.#bits.u(k) : this.tick;
  }

  #course({ velocity, engine, turn }) {
    const bits = this.#bits;
    if (bits.flag()) {
      const size = top(velocity) + bits.s(1);
      const grain = bits.u(1);
      velocity = velocity.map((v) => v + bits.twosComplement(size - grain) * 2 ** grain);
    } else if (bits.flag()) {
      velocity = velocity.map(() => 0);
    }
    if (bits.flag()) {
      engine = bits.u(0);
      turn = bits.flag() ? turn + bits.s(12) : 0;
    }
    return { velocity, engine, turn };
  }

  /** Returns h, the half ticks for which the new velocity has already applied, and k, the order of the correction's code. */
  #lead(replica, start) {
    if (this.#bits.flag()) return [2, 0];
    if (this.#bits.flag()) return [isZero(replica.velocity) ? 0 : start - replica.start, 2];
    return [0, 3];
  }

  #fields({ fields }) {
    for (const i of fields.keys()) if (this.#bits.flag()) fields[i] += this.#bits.wide();
  }
}
