"""Prints this Python's VTK as JSON: its version, its best threaded back end, and each class's module."""

import json

import vtkmodules.all as vtk

vtk.vtkObject.GlobalWarningDisplayOff()
backend = next(name for name in ("TBB", "OpenMP", "STDThread", "Sequential") if vtk.vtkSMPTools.SetBackend(name))
modules = {name: thing.__module__ for name, thing in vars(vtk).items() if isinstance(thing, type)}
print(json.dumps({"version": vtk.vtkVersion.GetVTKVersion(), "backend": backend, "modules": modules}))
