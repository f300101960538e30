# A plate in two domains, for when the inspector is given no file.
domain_000000:
  coordsets:
    coords: { type: uniform, dims: { i: 3, j: 2 } }
  topologies:
    plate: { type: uniform, coordset: coords }
  fields:
    temperature: { association: vertex, topology: plate, values: [280, 285, 290, 281, 286, 291] }
    density: { association: element, topology: plate, values: [7.9, 7.8] }
domain_000001:
  coordsets:
    coords: { type: uniform, dims: { i: 2, j: 2 }, origin: { x: 2, y: 0 } }
  topologies:
    plate: { type: uniform, coordset: coords }
  fields:
    temperature: { association: vertex, topology: plate, values: [290, 310, 291, 312] }
    density: { association: element, topology: plate, values: [2.7] }
