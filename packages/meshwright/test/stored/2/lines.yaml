blueprint_index:
  mesh:
    state:
      cycle: 12
      time: 0.5
      path: "mesh/state"
      number_of_domains: 1
    coordsets:
      coords:
        type: "explicit"
        coord_system:
          axes:
            x:
            y:
            z:
          type: "cartesian"
        path: "mesh/coordsets/coords"
    topologies:
      "a \u007bline}":
        type: "unstructured"
        coordset: "coords"
        path: "mesh/topologies/a \u007bline}"
    fields:
      mass:
        number_of_components: 1
        topology: "a \u007bline}"
        association: "element"
        volume_dependent: "true"
        path: "mesh/fields/mass"
protocol:
  name: "yaml"
  version: "0.9.2"
number_of_files: 1
number_of_trees: 1
file_pattern: "lines.yaml"
tree_pattern: "/"
mesh:
  state:
    cycle: 12
    time: 0.5
    domain_id: 0
  coordsets:
    coords:
      type: "explicit"
      values:
        x: [0.0, 1.0, 1.0, 2.0]
        y: [0.0, 0.0, 0.0, 0.0]
        z: [0.0, 0.0, 0.0, 0.0]
  topologies:
    "a \u007bline}":
      type: "unstructured"
      coordset: "coords"
      elements:
        shape: "line"
        connectivity: [0, 1, 2, 3]
      meshwright:
        ties: "[\"ties\",[\"pieces\",[[\"id\",0,\"block\",0,\"name\",\"a \\u007bline\\u007d\"],[\"id\",1,\"block\",0,\"name\",\"apr\\u00e8s\",\"nesting\",[[\"name\",\"s\",\"topology\",\"coarse\",\"association\",\"cell\",\"windows\",[[\"name\",\"w\",\"origin\",[0,0],\"dimensions\",[1],\"ratio\",[2,2],\"domainId\",0,\"relation\",\"parent\"]]]],\"dimensions\",[2,1,1]]],\"kinds\",[\"table\",[[\"piece\",0,\"neighbors\",[]],[\"piece\",0,\"neighbors\",[1]],[\"piece\",1]],\"runs\",[0,1,1,1,2,2]]]]"
  fields:
    mass:
      association: "element"
      topology: "a \u007bline}"
      volume_dependent: "true"
      values: [1.5, 2.0]
