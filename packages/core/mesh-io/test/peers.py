"""Reads each mesh in a folder with meshio, and each VTU file with VTK, and prints what they find.

It also writes solid.vtu and polyhedra.vtu again, into the folder `again`, in every form that the two have.
"""
import itertools, json, os, sys

import meshio
import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridWriter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader, vtkXMLUnstructuredGridWriter

os.chdir(sys.argv[1])
found = {"meshio": {}, "vtk": {}}
grids, meshes = {}, {}
for name in os.listdir("."):
    mesh = meshes[name] = meshio.read(name, "gmsh" if name.endswith(".msh") else "vtu")
    found["meshio"][name] = {
        "elements": sum(len(block.data) for block in mesh.cells),
        "names": sorted(mesh.field_data),
        "sum": sum(float(numpy.nansum(block)) for block in mesh.cell_data["k <1>"]),
    }
    if not name.endswith(".vtu"):
        continue
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(name)
    reader.Update()
    grids[name] = reader.GetOutput()
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grids[name])
    sizes.Update()
    data = sizes.GetOutput().GetCellData()
    k, areas, volumes = (vtk_to_numpy(data.GetArray(key)) for key in ("k <1>", "Area", "Volume"))
    measures = (volumes if volumes.any() else areas)[~numpy.isnan(k)]
    found["vtk"][name] = {"least": measures.min(), "integral": measures @ k[~numpy.isnan(k)]}
print(json.dumps(found))

os.mkdir("again")
for stem in ("solid", "polyhedra"):
    modes = ("Ascii", "Binary", "Appended", "Raw")
    for mode, packing, width, order in itertools.product(modes, ("None", "ZLib", "LZ4", "LZMA"), (32, 64), ("Little", "Big")):
        if (mode == "Ascii" and (packing, width) != ("None", 32)) or (stem != "solid" and packing != "ZLib" and mode != "Ascii"):
            continue
        if order == "Big" and (packing != "ZLib" or stem != "solid"):
            continue
        writer = vtkXMLUnstructuredGridWriter()
        getattr(writer, "SetDataModeTo" + mode.replace("Raw", "Appended"))()
        getattr(writer, "SetCompressorTypeTo" + packing)()
        getattr(writer, f"SetHeaderTypeToUInt{width}")()
        getattr(writer, f"SetByteOrderTo{order}Endian")()
        writer.SetEncodeAppendedData(mode != "Raw")
        writer.SetBlockSize(1024 if width == 32 else 32768)
        writer.SetInputData(grids[stem + ".vtu"])
        writer.SetFileName(f"again/{stem}-vtk-{mode}-{packing}-{width}-{order}.vtu")
        writer.Write()
    for version, mode in itertools.product((42, 51), ("ASCII", "Binary")):
        writer = vtkUnstructuredGridWriter()
        writer.SetFileVersion(version)
        getattr(writer, "SetFileTypeTo" + mode)()
        writer.SetInputData(grids[stem + ".vtu"])
        writer.SetFileName(f"again/{stem}-vtk-{version}-{mode}.vtk")
        writer.Write()

solid = meshes["solid.vtu"]
plain = meshio.Mesh(solid.points, solid.cells)
for packing in (None, "zlib", "lzma"):
    meshio.vtu.write(f"again/solid-meshio-{packing}.vtu", plain, compression=packing)
meshio.vtu.write("again/solid-meshio-text.vtu", plain, binary=False)
for binary in (False, True):
    for version in ("4.2", "5.1"):
        meshio.vtk.write(f"again/solid-meshio-{version}-{binary}.vtk", plain, fmt_version=version, binary=binary)
    for version in ("2.2", "4.0"):
        meshio.gmsh.write(f"again/solid-meshio-{version}-{binary}.msh", plain, fmt_version=version, binary=binary)
for extension in ("mesh", "meshb"):
    meshio.medit.write("again/solid-meshio." + extension, plain)
