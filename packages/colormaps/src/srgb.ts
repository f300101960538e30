/** An sRGB component from 0 to 1 as linear light, which glTF and three.js take for vertex colours. */
export function srgbToLinear(component: number): number {
  return component <= 0.04045 ? component / 12.92 : ((component + 0.055) / 1.055) ** 2.4;
}
