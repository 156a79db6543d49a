// The axes and the color bar of the viewer.
import { axisTicks } from "@wgfem/plot/internal";
import { Vector3, type OrthographicCamera } from "three";
import type { View } from "../solver/messages.js";
import { create } from "./dom.js";

function label(text: string, x: number, y: number, className: string): HTMLElement {
  const span = create("span", { textContent: text, className });
  span.style.left = `${x}%`;
  span.style.top = `${y}%`;
  return span;
}

export function colorBar({ colors, range: [low, high], label: name }: View): HTMLElement[] {
  const { ticks, suffix } = axisTicks(low, high, 6);
  const strip = create("div", { className: "strip" });
  strip.style.background = `linear-gradient(to top, ${colors.filter((_, i) => i % 5 === 0).join()})`;
  strip.append(...ticks.map((tick) => label(tick.label, 100, (100 * (high - tick.value)) / (high - low), "tick")));
  return [
    strip,
    create("div", { className: (name + suffix).length > 3 ? "name upright" : "name", textContent: name + suffix }),
  ];
}

/** Rulers along the bottom and the left, for the part of a 2D mesh that is in sight. */
export function rulers({ center, scale }: View, camera: OrthographicCamera, size: readonly number[]): HTMLElement[] {
  const corners = [-1, 1].map((end) => new Vector3(end, end, 0).unproject(camera));
  return [0, 1].flatMap((axis) => {
    const [low, high] = corners.map((corner) => center[axis] + scale[axis] * corner.getComponent(axis));
    const { ticks, suffix } = axisTicks(low, high, size[axis] / (axis === 0 ? 110 : 80));
    const marks = ticks
      .map((tick) => ({ ...tick, share: (tick.value - low) / (high - low) }))
      .filter(({ share }) => Math.min(share, 1 - share) * size[axis] > 26)
      .map(({ label: text, share }) =>
        axis === 0 ? label(text, 100 * share, 100, "below") : label(text, 0, 100 - 100 * share, "beside"),
      );
    return [...marks, axis === 0 ? label(`x${suffix}`, 100, 100, "x-name") : label(`y${suffix}`, 0, 0, "y-name")];
  });
}

/** For each axis of a 3D mesh, its name and values along the lowest or leftmost edge of the box. */
export function boxLabels({ center, scale, halfSides }: View, camera: OrthographicCamera): HTMLElement[] {
  return [0, 1, 2].flatMap((axis) => {
    const others = [(axis + 1) % 3, (axis + 2) % 3];
    const pointAt = (edge: number, along: number, outward: number): Vector3 => {
      const point = new Vector3().setComponent(axis, along);
      others.forEach((other, i) =>
        point.setComponent(other, (edge & (1 << i) ? 1 : -1) * (halfSides[other] + outward)),
      );
      return point.project(camera);
    };
    const length = pointAt(0, halfSides[axis], 0)
      .sub(pointAt(0, -halfSides[axis], 0))
      .setZ(0);
    if (length.length() < 0.15) return [];
    // Across the edge on the screen: down, or left for an upright one.
    const across = new Vector3(length.y, -length.x, 0).multiplyScalar(Math.abs(length.x) < 1e-6 ? -length.y : length.x);
    const edge = [0, 1, 2, 3].reduce((best, one) =>
      pointAt(one, 0, 0).dot(across) > pointAt(best, 0, 0).dot(across) ? one : best,
    );
    const place = (text: string, { x, y }: Vector3, className: string): HTMLElement =>
      label(text, 50 + 50 * x, 50 - 50 * y, className);
    const { ticks, suffix } = axisTicks(
      center[axis] - scale[axis] * halfSides[axis],
      center[axis] + scale[axis] * halfSides[axis],
      3,
    );
    return [
      ...ticks.map((tick) =>
        place(tick.label, pointAt(edge, (tick.value - center[axis]) / scale[axis], 0.06 / camera.zoom), "free"),
      ),
      place("xyz"[axis] + suffix, pointAt(edge, 0, 0.15 / camera.zoom), "free axis-name"),
    ];
  });
}
