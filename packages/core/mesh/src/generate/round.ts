import { Connector } from "../build/connector.js";
import { bendFaces, ellipse } from "../curves/path.js";
import type { Mesh } from "../mesh.js";

/** The vertex at a step round a circle. */
type Ring = (step: number) => number;

/** 6n² triangles, with 6j vertices on the j-th of n circles. */
export function disc(n: number, radius: number): Mesh {
  const connector = new Connector(2);
  let inside = addRing(connector, 0, 1);
  for (let j = 1; j <= n; j++) {
    const outside = addRing(connector, (radius * j) / n, 6 * j);
    for (let sector = 0; sector < 6; sector++) {
      for (let i = 0; i < j; i++) {
        const [p, q] = [sector * j + i, sector * (j - 1) + i];
        connector.addPolygon([outside(p), outside(p + 1), inside(q)]);
        if (i < j - 1) connector.addPolygon([inside(q), outside(p + 1), inside(q + 1)]);
      }
    }
    inside = outside;
  }
  return withCircles(connector, 6 * n, [["outer", inside, radius]]);
}

/** n layers of 8n quadrilaterals. */
export function annulus(n: number, radius: number, innerRadius: number): Mesh {
  const connector = new Connector(2);
  const rings = Array.from({ length: n + 1 }, (_, j) =>
    addRing(connector, innerRadius + ((radius - innerRadius) * j) / n, 8 * n),
  );
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < 8 * n; i++)
      connector.addPolygon([rings[j](i), rings[j + 1](i), rings[j + 1](i + 1), rings[j](i + 1)]);
  }
  return withCircles(connector, 8 * n, [
    ["outer", rings[n], radius],
    ["inner", rings[0], innerRadius],
  ]);
}

function addRing(connector: Connector, radius: number, count: number): Ring {
  const angles = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  const vertices = angles.map((angle) => connector.addVertex(radius * Math.cos(angle), radius * Math.sin(angle)));
  return (step) => vertices[step % count];
}

/** Tags rings of `count` edges, and makes those edges arcs. */
function withCircles(connector: Connector, count: number, circles: [name: string, ring: Ring, radius: number][]): Mesh {
  circles.forEach(([name, ring], index) => {
    connector.nameBoundary(index + 1, name);
    for (let i = 0; i < count; i++) connector.tagFace([ring(i), ring(i + 1)], index + 1);
  });
  return circles.reduce(
    (mesh, [, , radius], index) => bendFaces(mesh, mesh.boundaries[index].members, ellipse([0, 0], [radius, radius])),
    connector.build(),
  );
}
