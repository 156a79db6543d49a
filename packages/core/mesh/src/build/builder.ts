import { findContacts, seamWarnings } from "../geometry/seams.js";
import { Mesh } from "../mesh.js";
import { joinHangingNodes } from "../modify/hanging.js";
import { Connector } from "./connector.js";

/**
 * Makes a mesh from vertices, cells and tags, added in that order. Cells may come in either orientation. A hanging
 * node need not be listed in the larger cell, as long as the smaller ones share that cell's corners.
 */
export class MeshBuilder extends Connector {
  override build(): Mesh {
    const built = super.build();
    const contacts = findContacts(built);
    // Hanging nodes make faces touch, unless those are warped.
    const mesh = contacts.length > 0 || built.warpedFaces.size > 0 ? joinHangingNodes(built) : built;
    const warnings = seamWarnings(mesh, mesh === built ? contacts : undefined);
    return new Mesh(mesh, mesh, { ...mesh, warnings: [...mesh.warnings, ...warnings] });
  }
}
