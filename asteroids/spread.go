package asteroids

// SpreadAngle is the angle between the shots of a spread, in radians, for a
// client that shows its own shots before the server's arrive.
const SpreadAngle = spreadAngle
