domain_000000:
  mesh:
    state:
      cycle: 12
      time: 0.5
      domain_id: 0
      meshwright:
        whole: "[\"seams\",\"blocks\",\"time\",0.75]"
    coordsets:
      coords:
        type: "uniform"
        dims:
          i: 3
          j: 3
        origin:
          x: 0.0
          y: 0.0
        spacing:
          dx: 1.0
          dy: 1.0
    topologies:
      coarse:
        type: "uniform"
        coordset: "coords"
        elements:
          origin:
            i: 4
            j: 0
        meshwright:
          ties: "[\"ties\",[\"block\",0]]"
    fields:
      mass:
        association: "element"
        topology: "coarse"
        volume_dependent: "true"
        values: [1.5, 2.0, 3.0, 4.0]
      ascent_ghosts:
        association: "element"
        topology: "coarse"
        meshwright:
          values: [0, 0, 1, 2]
        values: [1, 0, 1, 2]
    adjsets:
      s:
        association: "vertex"
        topology: "coarse"
        groups:
          g:
            neighbors: 5
            values: [2, 5, 8]
    nestsets:
      s:
        association: "element"
        topology: "coarse"
        windows:
          w:
            domain_id: 2
            domain_type: "child"
            origin:
              i: 0
              j: 0
            dims:
              i: 1
              j: 1
            ratio:
              i: 2
              j: 2
domain_000005:
  mesh:
    state:
      cycle: 12
      time: 0.5
      domain_id: 5
      meshwright:
        whole: "[\"seams\",\"blocks\",\"time\",0.75]"
    coordsets:
      coords:
        type: "uniform"
        dims:
          i: 3
          j: 3
        origin:
          x: 2.0
          y: 0.0
        spacing:
          dx: 1.0
          dy: 1.0
    topologies:
      coarse:
        type: "uniform"
        coordset: "coords"
        elements:
          origin:
            i: 6
            j: 0
        meshwright:
          name: "beside"
          ties: "[\"ties\",[\"block\",0]]"
    fields:
      mass:
        association: "element"
        topology: "coarse"
        volume_dependent: "true"
        values: [1.5, 2.0, 3.0, 4.0]
    adjsets:
      s:
        association: "vertex"
        topology: "coarse"
        groups:
          g:
            neighbors: 0
            values: [0, 3, 6]
domain_000002:
  mesh:
    state:
      cycle: 12
      time: 0.5
      domain_id: 2
      meshwright:
        whole: "[\"seams\",\"blocks\",\"time\",0.75]"
    coordsets:
      coords:
        type: "uniform"
        dims:
          i: 3
          j: 3
        origin:
          x: 0.0
          y: 0.0
        spacing:
          dx: 0.5
          dy: 0.5
    topologies:
      coarse:
        type: "uniform"
        coordset: "coords"
        meshwright:
          name: "fine"
          ties: "[\"ties\",[\"block\",0]]"
    fields:
      mass:
        association: "element"
        topology: "coarse"
        volume_dependent: "true"
        values: [1.5, 2.0, 3.0, 4.0]
      ascent_ghosts:
        association: "element"
        topology: "coarse"
        meshwright:
          derived: "true"
        values: [0, 0, 0, 0]
    nestsets:
      s:
        association: "element"
        topology: "coarse"
        windows:
          w:
            domain_id: 0
            domain_type: "parent"
            origin:
              i: 0
              j: 0
            dims:
              i: 2
              j: 2
            ratio:
              i: 2
              j: 2
domain_000003:
  mesh:
    state:
      cycle: 12
      time: 0.5
      domain_id: 3
      meshwright:
        whole: "[\"seams\",\"blocks\",\"time\",0.75]"
    coordsets:
      coords:
        type: "uniform"
        dims:
          i: 3
          j: 3
        origin:
          x: 4.0
          y: 0.0
        spacing:
          dx: 1.0
          dy: 1.0
    topologies:
      coarse:
        type: "uniform"
        coordset: "coords"
        meshwright:
          name: "other"
          ties: "[\"ties\",[\"block\",1]]"
    fields:
      mass:
        association: "element"
        topology: "coarse"
        volume_dependent: "true"
        values: [1.5, 2.0, 3.0, 4.0]
