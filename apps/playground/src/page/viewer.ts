import {
  Box3,
  Box3Helper,
  BufferAttribute,
  BufferGeometry,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MOUSE,
  OrthographicCamera,
  Raycaster,
  Scene,
  Sphere,
  Spherical,
  TOUCH,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { View } from "../solver/messages.js";
import { create } from "./dom.js";
import { FieldMaterial } from "./material.js";
import { boxLabels, rulers } from "./scales.js";

export interface Ray {
  readonly origin: number[];
  readonly direction: number[];
}

const ARROWS: Readonly<Record<string, readonly number[]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOMS: Readonly<Record<string, number>> = { "+": 1.25, "=": 1.25, "-": 0.8 };

/** Shows a field with WebGL, to zoom, move and turn by pointer or keyboard. It draws only when something changes. */
export class Viewer {
  private readonly renderer = new WebGLRenderer({ antialias: true, alpha: true });
  private readonly camera = new OrthographicCamera(-1, 1, 1, -1, 1, 9);
  private readonly controls = new OrbitControls(this.camera, this.renderer.domElement);
  private readonly labels = create("div", { className: "labels", ariaHidden: "true" });
  private readonly faces = new Mesh(new BufferGeometry(), new FieldMaterial());
  private readonly edges = new LineSegments(new BufferGeometry(), new LineBasicMaterial({ transparent: true }));
  private readonly outlines = new LineSegments(
    new BufferGeometry(),
    new LineBasicMaterial({ color: "#1a1a1a", transparent: true }),
  );
  private readonly box = new Box3Helper(new Box3(), "#b8c0cc");
  private readonly scene = new Scene().add(this.faces, this.edges, this.outlines, this.box);
  private view: View | undefined;
  private isFlat = true;
  /** About how many cells lie side by side. */
  private cellsAcross = 1;
  private isDrawPending = false;

  /**
   * @param onPoint Gets the ray under the pointer, or through the middle after a key.
   * @throws Error if there is no WebGL.
   */
  constructor(
    private readonly stage: HTMLElement,
    private readonly onPoint: (ray: Ray | undefined) => void,
  ) {
    const canvas = this.renderer.domElement;
    stage.append(canvas, this.labels);
    // The box stays behind everything, and the outlines over the edges.
    (this.box.material as LineBasicMaterial).depthWrite = false;
    this.box.renderOrder = -1;
    this.outlines.renderOrder = 1;
    Object.assign(this.controls, { zoomToCursor: true, minZoom: 0.3, maxZoom: 1e4 });
    this.controls.addEventListener("change", () => this.requestDraw());
    new ResizeObserver(() => this.requestDraw()).observe(stage);
    for (const kind of ["pointermove", "pointerdown"] as const)
      canvas.addEventListener(kind, ({ offsetX, offsetY }) =>
        this.point((2 * offsetX) / stage.clientWidth - 1, 1 - (2 * offsetY) / stage.clientHeight),
      );
    canvas.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && onPoint(undefined));
    canvas.addEventListener("webglcontextrestored", () => this.requestDraw());
    stage.addEventListener("keydown", (event) => this.press(event));
  }

  /** The camera stays, unless the mesh lies elsewhere. */
  show(view: View, dimension: number, cells: number): void {
    const boxOf = (one?: View): string => String(one && [...one.center, ...one.scale, ...one.halfSides]);
    const isElsewhere = boxOf(view) !== boxOf(this.view);
    this.view = view;
    this.isFlat = dimension === 2;
    this.cellsAcross = cells ** (1 / dimension);
    const position = new BufferAttribute(view.points, 3);
    const parts = [
      [this.faces, view.triangles],
      [this.edges, view.edges],
      [this.outlines, view.outlines],
    ] as const;
    for (const [object, indices] of parts) {
      object.geometry.dispose();
      object.geometry = new BufferGeometry()
        .setAttribute("position", position)
        .setIndex(new BufferAttribute(indices, 1));
      // Or else the page would go through every point to find it.
      object.geometry.boundingSphere = new Sphere(new Vector3(), 3);
    }
    this.faces.geometry.setAttribute("share", new BufferAttribute(view.shares, 1));
    this.faces.material.show(view);
    this.box.box.setFromCenterAndSize(new Vector3(), new Vector3(...view.halfSides).multiplyScalar(2));
    this.box.visible = !this.isFlat;
    if (isElsewhere) this.reset();
    this.requestDraw();
  }

  reset(): void {
    const { camera, controls, isFlat } = this;
    controls.enableRotate = !isFlat;
    controls.mouseButtons.LEFT = isFlat ? MOUSE.PAN : MOUSE.ROTATE;
    controls.touches.ONE = isFlat ? TOUCH.PAN : TOUCH.ROTATE;
    controls.target.set(0, 0, 0);
    const [fromTop, around] = (isFlat ? [90, 0] : [70, 30]).map((degrees) => (degrees * Math.PI) / 180);
    camera.position.setFromSphericalCoords(5, fromTop, around);
    camera.zoom = 1;
    controls.update();
    this.requestDraw();
  }

  private press(event: KeyboardEvent): void {
    const { camera, controls } = this;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) {
      const [x, y] = ARROWS[event.key];
      if (this.isFlat || event.shiftKey) {
        const step = new Vector3(x, y, 0).applyQuaternion(camera.quaternion).multiplyScalar(0.05 / camera.zoom);
        camera.position.add(step);
        controls.target.add(step);
      } else {
        const { radius, phi, theta } = new Spherical().setFromVector3(camera.position.clone().sub(controls.target));
        camera.position
          .setFromSpherical(new Spherical(radius, phi - 0.15 * y, theta + 0.15 * x).makeSafe())
          .add(controls.target);
      }
    } else if (event.key in ZOOMS) camera.zoom *= ZOOMS[event.key];
    else if (event.key === "0") this.reset();
    else return;
    event.preventDefault();
    controls.update();
    this.requestDraw();
    this.point(0, 0);
  }

  private point(x: number, y: number): void {
    const caster = new Raycaster();
    this.camera.updateMatrixWorld();
    caster.setFromCamera(new Vector2(x, y), this.camera);
    this.onPoint({ origin: caster.ray.origin.toArray(), direction: caster.ray.direction.toArray() });
  }

  private requestDraw(): void {
    if (this.isDrawPending) return;
    this.isDrawPending = true;
    requestAnimationFrame(() => {
      this.isDrawPending = false;
      this.draw();
    });
  }

  private draw(): void {
    const { camera, renderer, view, isFlat } = this;
    const { clientWidth: width, clientHeight: height } = this.stage;
    if (!view || width === 0 || height === 0) return;
    // Pixels to a unit, with room for the labels and for a deformation.
    const reach = view.deformation === undefined ? 0 : 0.12;
    const [x, y] = (isFlat ? view.halfSides : [0, 1].map(() => Math.hypot(...view.halfSides))).map(
      (half) => 2 * (half + reach),
    );
    const unit = Math.min((width - (isFlat ? 90 : 20)) / x, (height - (isFlat ? 64 : 20)) / y);
    Object.assign(camera, {
      left: -width / unit / 2,
      right: width / unit / 2,
      top: height / unit / 2,
      bottom: -height / unit / 2,
    });
    camera.updateProjectionMatrix();
    // Edges fade as their cells shrink to a few pixels.
    this.edges.material.opacity = Math.min(0.4, ((unit * camera.zoom) / this.cellsAcross - 4) / 50);
    this.edges.visible = this.edges.material.opacity > 0;
    const [columns, rows] = [width, height].map((side) => Math.floor(side * devicePixelRatio));
    if (renderer.domElement.width !== columns || renderer.domElement.height !== rows)
      renderer.setSize(columns, rows, false);
    renderer.render(this.scene, camera);
    this.labels.replaceChildren(...(isFlat ? rulers(view, camera, [width, height]) : boxLabels(view, camera)));
  }
}
