domain_000000:
  mesh:
    state:
      cycle: 12
      time: 0.75
      domain_id: 0
    coordsets:
      coords:
        type: "explicit"
        values:
          x: [0.0, 1.0, 0.0, 0.0, 1.0]
          y: [0.0, 0.0, 1.0, 0.0, 1.0]
          z: [0.0, 0.0, 0.0, 1.0, 1.0]
    topologies:
      mesh:
        type: "unstructured"
        coordset: "coords"
        elements:
          shape: "tet"
          connectivity: [0, 1, 2, 3, 1, 2, 3, 4]
    fields:
      x:
        association: "vertex"
        topology: "mesh"
        meshwright:
          role: "scalars"
        units: "m"
        values: [0.0, 1.0, 0.0, 0.0, 1.0]
      flux_area:
        association: "vertex"
        topology: "mesh"
        meshwright:
          name: "flux/area"
          role: "vectors"
        values:
          u: [0.0, 0.75, 1.5, 2.25, 3.0]
          v: [0.25, 1.0, 1.75, 2.5, 3.25]
          w: [0.5, 1.25, 2.0, 2.75, 3.5]
      x_2:
        association: "element"
        topology: "mesh"
        meshwright:
          name: "x"
        values: [0.25, 0.5]
      wet:
        association: "element"
        topology: "mesh"
        meshwright:
          bits: "true"
        values: [1, 0]
      rock:
        association: "element"
        topology: "mesh"
        meshwright:
          strings: "[\"grès\",\"slate, \\\"grey\\\"\"]"
        values: [0, 1]
domain_000001:
  mesh:
    state:
      cycle: 12
      time: 0.75
      domain_id: 1
    coordsets:
      coords:
        type: "explicit"
        values:
          x: [2.0, 3.0, 2.0, 2.0, 3.0]
          y: [0.0, 0.0, 1.0, 0.0, 1.0]
          z: [0.0, 0.0, 0.0, 1.0, 1.0]
    topologies:
      mesh:
        type: "unstructured"
        coordset: "coords"
        elements:
          shape: "tet"
          connectivity: [0, 1, 2, 3, 1, 2, 3, 4]
    fields:
      x:
        association: "vertex"
        topology: "mesh"
        meshwright:
          role: "scalars"
        units: "m"
        values: [2.0, 3.0, 2.0, 2.0, 3.0]
      flux_area:
        association: "vertex"
        topology: "mesh"
        meshwright:
          name: "flux/area"
          role: "vectors"
        values:
          u: [0.0, 0.75, 1.5, 2.25, 3.0]
          v: [0.25, 1.0, 1.75, 2.5, 3.25]
          w: [0.5, 1.25, 2.0, 2.75, 3.5]
      x_2:
        association: "element"
        topology: "mesh"
        meshwright:
          name: "x"
        values: [2.25, 2.5]
      wet:
        association: "element"
        topology: "mesh"
        meshwright:
          bits: "true"
        values: [1, 0]
      rock:
        association: "element"
        topology: "mesh"
        meshwright:
          strings: "[\"grès\",\"slate, \\\"grey\\\"\"]"
        values: [0, 1]
