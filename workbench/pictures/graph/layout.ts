import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import type { SimulationNodeDatum } from "d3-force";

export interface Spot {
  x: number;
  y: number;
}

interface Link {
  source: string;
  target: string;
}

type Body = SimulationNodeDatum & { id: string };

const TICKS = 120;
const GOLDEN_ANGLE = 2.39996;

/** Turns the bodies so that they spread most along x, or along y. */
function turn(bodies: Body[], along: "x" | "y"): void {
  let [xx, yy, xy] = [0, 0, 0];
  for (const { x = 0, y = 0 } of bodies) [xx, yy, xy] = [xx + x * x, yy + y * y, xy + x * y];
  const angle = (along === "x" ? 0 : Math.PI / 2) - Math.atan2(2 * xy, xx - yy) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const body of bodies) {
    const { x = 0, y = 0 } = body;
    Object.assign(body, { x: x * cos - y * sin, y: x * sin + y * cos });
  }
}

/** Places the nodes that have no spot yet, and leaves the others. `aspect` is width over height. */
export function layOut(
  nodes: Map<string, Spot | undefined>,
  links: Link[],
  aspect: number,
): Map<string, Spot> {
  // The forces are the same in every direction. Their result is stretched to the pane's shape.
  const stretch = Math.min(Math.max(aspect || 1, 1.2), 2.6) ** 0.5;
  const bodies = new Map<string, Body>();
  for (const [id, spot] of nodes) {
    const [x, y] = spot ? [spot.x / stretch, spot.y * stretch] : [];
    bodies.set(id, { id, x, y, fx: x, fy: y });
  }
  const degrees = new Map<string, number>();
  links.forEach(({ source, target }, index) => {
    for (const [id, other] of [[source, target] as const, [target, source] as const]) {
      degrees.set(id, (degrees.get(id) ?? 0) + 1);
      // A new node starts beside the one that it came from.
      const [body, { fx, fy } = {}] = [bodies.get(id), bodies.get(other)];
      if (!body || body.x !== undefined || typeof fx !== "number" || typeof fy !== "number")
        continue;
      body.x = fx + 40 * Math.cos(index * GOLDEN_ANGLE);
      body.y = fy + 40 * Math.sin(index * GOLDEN_ANGLE);
    }
  });
  const springs = links
    .filter(({ source, target }) => source !== target)
    .map(({ source, target }) => {
      const busiest = Math.max(degrees.get(source) ?? 0, degrees.get(target) ?? 0);
      return { source, target, length: (nodes.size < 30 ? 115 : 90) + Math.min(busiest, 60) * 2 };
    });
  const link = forceLink<Body, (typeof springs)[number]>(springs).id(({ id }) => id);
  const simulation = forceSimulation([...bodies.values()])
    .stop()
    .alphaDecay(1 - 0.005 ** (1 / TICKS))
    .force("link", link);

  if ([...nodes.values()].every((spot) => !spot)) {
    // First with short springs and no collisions, so that nodes can pass each other and untangle.
    link.distance(15);
    simulation
      .force("charge", forceManyBody().strength(-400))
      .force("x", forceX().strength(0.09))
      .force("y", forceY().strength(0.09))
      .velocityDecay(0.15)
      .tick(TICKS);
    turn(simulation.nodes(), aspect < 1 ? "y" : "x");
    simulation.alpha(0.3).velocityDecay(0.4);
  } else simulation.force("charge", forceManyBody().strength(-300).distanceMax(300));
  link.distance(({ length }) => length);
  simulation.force("collide", forceCollide(36)).tick(TICKS);
  return new Map(
    [...bodies].map(([id, { x = 0, y = 0 }]) => [id, { x: x * stretch, y: y / stretch }]),
  );
}
