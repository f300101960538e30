"""Prints the values of VTK's wavelet, by default and with the settings given as JSON."""
import json
import sys

from vtkmodules.vtkImagingCore import vtkRTAnalyticSource


def values(settings):
    source = vtkRTAnalyticSource()
    for name, value in settings.items():
        getattr(source, "Set" + name)(*(value if isinstance(value, list) else [value]))
    source.Update()
    image = source.GetOutput()
    array = image.GetPointData().GetArray("RTData")
    return {
        "bounds": image.GetBounds(),
        "values": [array.GetValue(n) for n in range(array.GetNumberOfValues())],
    }


print(json.dumps([values({}), values(json.loads(sys.argv[1]))]))
