import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { TestContext } from 'vitest';
import { missing, needChromium } from './outside.js';

/** The environment under which the `webgpu` package runs on Chromium's SwiftShader, which needs no GPU. */
export function needSoftwareGpu(context: TestContext): Record<string, string> {
  const folders = [dirname(realpathSync(needChromium(context))), '/usr/lib/chromium'];
  const driver = folders.map((folder) => join(folder, 'vk_swiftshader_icd.json')).find(existsSync);
  const hasLoader = ['x86_64', 'aarch64'].some((arch) =>
    existsSync(`/usr/lib/${arch}-linux-gnu/libvulkan.so.1`),
  );
  if (!driver || !hasLoader)
    return missing(context, "Chromium's SwiftShader and the Vulkan loader (libvulkan1)");
  return { VK_ICD_FILENAMES: driver };
}
