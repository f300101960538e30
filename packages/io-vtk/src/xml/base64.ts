export const PADDING = 0x3d;

/** The character for each value of six bits. */
export const DIGITS = /* @__PURE__ */ new TextEncoder().encode(
  'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/',
);
