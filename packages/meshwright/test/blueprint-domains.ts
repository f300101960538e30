// Small domains that between them have every part of Mesh Blueprint.

const on = (topology, association, values, more = {}) => ({
  association,
  topology,
  values,
  ...more,
});

/** Two cells of a grid, with every kind of set, and entries that Blueprint does not know. */
export function plate(id) {
  const extent = id ? { origin: { i: 0, j: 0 }, dims: { i: 1, j: 1 } } : {};
  const window = { ...extent, ratio: { i: 2, j: 2 } };
  return {
    state: { cycle: 7, time: 0.5, domain_id: id, code: { name: 'heat', flags: [1, 2] } },
    coordsets: {
      coords: { type: 'uniform', dims: { i: 3, j: 2 }, origin: { x: 2 * id + 0.5, y: 0.5 } },
    },
    topologies: {
      grid: { type: 'uniform', coordset: 'coords' },
      edge: {
        type: 'unstructured',
        coordset: 'coords',
        elements: { shape: 'line', connectivity: [0, 1, 1, 2] },
      },
    },
    matsets: {
      mix: {
        topology: 'grid',
        material_map: { steel: 4, air: 9 },
        material_ids: [4, 4, 9],
        volume_fractions: [1, 0.25, 0.75],
        sizes: [1, 2],
        offsets: [0, 1],
      },
      paint: {
        topology: 'grid',
        volume_fractions: { red: Float64Array.of(1), blue: Float64Array.of(1) },
        element_ids: { red: [0], blue: [1] },
      },
    },
    specsets: {
      gases: {
        matset: 'mix',
        species_names: { air: { n2: null, o2: null } },
        matset_values: [0.8, 0.2],
        sizes: [0, 0, 2],
      },
    },
    fields: {
      density: on('grid', 'element', [7.5, 2.5], {
        matset: 'mix',
        matset_values: [7.5, 7.25, 0.5],
      }),
      flow: on('edge', 'element', { u: [0.5, NaN], v: [1.5, 2.5] }, { volume_dependent: 'false' }),
    },
    adjsets: {
      shared: {
        association: 'vertex',
        topology: 'grid',
        groups: { g: { neighbors: 1 - id, values: id ? [0, 3] : [2, 5] } },
      },
    },
    nestsets: {
      levels: {
        association: 'element',
        topology: 'grid',
        windows: { w: { domain_id: 1 - id, domain_type: id ? 'parent' : 'child', ...window } },
      },
    },
    notes: ['anything', { at: 'all', none: null }],
  };
}

/** Unstructured cells in every form, and a strided grid, over one coordset. */
export const solids = {
  coordsets: {
    coords: {
      type: 'explicit',
      values: { x: [0, 1, 0, 1, 0.5, 0.5], y: [0, 0, 1, 1, 0.5, 0.5], z: [0, 0, 0, 0, 1.5, -1] },
    },
  },
  topologies: {
    mixed: {
      type: 'unstructured',
      coordset: 'coords',
      elements: {
        shape: 'mixed',
        shape_map: { polyhedral: 42, tet: 10 },
        shapes: [42, 10],
        sizes: [4, 4],
        offsets: [0, 4],
        connectivity: [0, 1, 2, 3, 0, 2, 1, 5],
      },
      subelements: {
        shape: 'polygonal',
        sizes: [3, 3, 3, 3],
        connectivity: [0, 1, 2, 0, 1, 4, 1, 2, 4, 2, 0, 4],
      },
    },
    stream: {
      type: 'unstructured',
      coordset: 'coords',
      elements: {
        element_types: { a: { stream_id: 1, shape: 'tri' }, b: { stream_id: 2, shape: 'quad' } },
        element_index: { stream_ids: [2, 1], element_counts: [1, 1] },
        stream: [0, 1, 3, 2, 0, 1, 4],
      },
    },
    block: {
      type: 'structured',
      coordset: 'coords',
      elements: { dims: { i: 1, j: 1, offsets: [0, 1], strides: [1, 2] } },
    },
  },
  fields: {
    heat: { association: 'vertex', coordset: 'coords', values: [0.5, 1, 2, 3, 4, 5] },
    mass: on('block', 'element', [9.5, 9, 9, 1], { offsets: [1, 1], strides: [1, 2] }),
  },
};
