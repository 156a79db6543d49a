import { axisTicks } from "@wgfem/plot/internal";
import { DataTexture, DoubleSide, ShaderMaterial } from "three";
import type { View } from "../solver/messages.js";

const vertexShader = `
attribute float share;
varying float place;
varying vec3 seen;
void main() {
  place = share;
  seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
  gl_Position = projectionMatrix * vec4(seen, 1.0);
}`;

// A contour is where the level is within a pixel of a whole number. Faces darken as in the figures.
const fragmentShader = `
uniform sampler2D colors;
uniform vec2 levels;
varying float place;
varying vec3 seen;
void main() {
  float level = levels.x + levels.y * place;
  float slope = length(vec2(dFdx(level), dFdy(level)));
  float pixels = abs(fract(level + 0.5) - 0.5) / max(slope, 1e-9);
  float contour = slope > 1e-6 && slope < 0.3 && abs(place - 0.5) < 0.485 ? 1.0 - min(pixels, 1.0) : 0.0;
  float light = 1.0 - 0.3 * max(0.0, 1.0 - 1.25 * abs(normalize(cross(dFdx(seen), dFdy(seen))).z));
  gl_FragColor = vec4(texture2D(colors, vec2(place, 0.5)).rgb * light * (1.0 - 0.5 * contour), 1.0);
}`;

/** Colors each pixel by its own value. It is kept from one view to the next, since compiling it takes a while. */
export class FieldMaterial extends ShaderMaterial {
  private readonly colors = new Uint8Array(4 * 256);
  private readonly texture = new DataTexture(this.colors, 256, 1);

  constructor() {
    // The offset keeps the lines in front of the faces that they lie on.
    super({
      vertexShader,
      fragmentShader,
      side: DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    });
    this.uniforms = { colors: { value: this.texture }, levels: { value: [0, 0] } };
  }

  show({ colors, range: [low, high] }: View): void {
    colors.forEach((color, i) =>
      new DataView(this.colors.buffer).setUint32(4 * i, parseInt(`${color.slice(1)}ff`, 16)),
    );
    this.texture.needsUpdate = true;
    const [first, second] = axisTicks(low, high, 12).ticks;
    const step = second.value - first.value;
    this.uniforms.levels.value = [(low - first.value) / step, (high - low) / step];
  }
}
