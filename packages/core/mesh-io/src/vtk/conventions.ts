// VTK has no tags. These are the arrays that stand for them.

/** The cell arrays in which other programs keep markers, best first. */
// prettier-ignore
export const MARKERS = [
  "gmsh:physical", "cellentityids", "medit:ref", "tetgen:ref", "triangle:ref", "material", "materials", "materialids",
  "materialid", "material_id", "attribute", "region", "regions", "region_id", "cell_tags", "marker", "markers", "tag",
];

/** Our own cell array, with a component for each tag of a cell. */
export const TAGS = "wgfem:tags";
/** In that array, and in those of others. */
export const NO_TAG = -1;
/** Field data with the value that takes its place, where that is a tag. */
export const NONE = "wgfem:none";

/** Field data for a mesh of polyhedra: a tag, a count and the vertices, for each tag of each face. */
export const TAGGED_FACES = "wgfem:faces";

export const CELL_TYPES = {
  line: 3,
  triangle: 5,
  polygon: 7,
  quadrilateral: 9,
  tetrahedron: 10,
  hexahedron: 12,
  prism: 13,
  pyramid: 14,
  polyhedron: 42,
};
