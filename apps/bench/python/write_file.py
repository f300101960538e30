"""Has VTK write a mesh for the reading workloads: write_file.py JOB. The job's peer is the writer."""

import json
import sys

sys.dont_write_bytecode = True
from run_vtk import configured, load_mesh

job = json.loads(sys.argv[1])
writer = configured(job)
writer.SetInputData(load_mesh(job["mesh"]))
sys.exit(0 if writer.Write() else 1)
