/// <reference types="@webgpu/types" />
// The values that the WebGPU specification gives these flags. Node has no globals for them.
export const Usage = {
  MAP_READ: 1,
  COPY_SRC: 4,
  COPY_DST: 8,
  INDEX: 16,
  VERTEX: 32,
  UNIFORM: 64,
  STORAGE: 128,
} as const;
export const MAP_MODE_READ = 1;
export const COMPUTE_STAGE = 4;
