// A Stage describes a world, and so turns a round's integers into positions and named fields.

export const CLASS = { object: 0, event: 1, critical: 2 };

const TRAJECTORIES = 2; // an estimation
const CIRCULAR = 1; // an engine
const TURN_STEP = 2 ** -18; // radians a tick

export class Stage {
  constructor([serial, , , estimation, size, wrap, precision, kinds]) {
    Object.assign(this, { serial, estimation, wrap, precision });
    this.size = size.slice(0, size[2] > 0 ? 3 : 2);
    this.steps = this.size.map((length) => Math.round(length / precision));
    this.kinds = kinds.map(([name, cls, fields]) => ({ name, cls, fields: fields ?? [] }));
  }

  get trajectories() {
    return this.estimation === TRAJECTORIES;
  }

  /** Brings a position in steps back into a wrapping world. */
  wrapped(position) {
    return this.wrap ? position.map((p, axis) => modulo(p, this.steps[axis])) : position;
  }

  /** What is printed of a replica or an event at a tick. An event has no id. */
  describe(state, tick) {
    const { id, kind } = state;
    const offset = this.trajectories ? travel(state, tick - state.start) : [0, 0, 0];
    const position = this.wrapped(state.position.map((p, axis) => p + offset[axis])).map((p) => p * this.precision);
    const fields = kind.fields.map(([name, step], i) => [name, state.fields[i] * (step || 1)]);
    return { id, kind: kind.name, position, fields: Object.fromEntries(fields) };
  }
}

const modulo = (n, size) => ((n % size) + size) % size;

/** How many steps an object goes in t ticks. A game's custom engine is treated as linear. */
function travel({ velocity, turn, engine }, t) {
  const [x, y, z] = velocity.map((v) => (v * t) / 64);
  const h = engine === CIRCULAR ? (turn * TURN_STEP * t) / 2 : 0;
  if (h === 0) return [x, y, z];
  const [sin, cos] = [Math.sin(h), Math.cos(h)];
  return [((x * cos - y * sin) * sin) / h, ((x * sin + y * cos) * sin) / h, z];
}
