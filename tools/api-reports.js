// Writes a report of every public entry point into its package's `api` folder, from the built
// declarations. With --check it writes nothing, and fails if a report is out of date.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { publicDeclarations, publishedPackages, root } from './published.js';

const isCheck = process.argv.includes('--check');
const scratch = mkdtempSync(join(tmpdir(), 'meshwright-api-'));
const silent = { default: { logLevel: 'none' } };

const entries = publishedPackages().flatMap((manifest) =>
  publicDeclarations(manifest).map((file) => ({ ...manifest, file })),
);
const paths = entries.map(({ folder, file }) => join(folder, file));

function configFor({ folder, file }) {
  const name = file.replace(/^\.\/dist\/|\.d\.ts$/g, '').replaceAll('/', '-');
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2023',
    strict: true,
    skipLibCheck: true,
  };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: join(folder, file),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: paths } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: join(folder, 'api'),
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

const configs = entries.map(configFor);
// One program for all is many times quicker than one for each.
const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: paths });
for (const config of configs) {
  if (!isCheck) mkdirSync(config.reportFolder, { recursive: true });
  const { apiReportChanged } = Extractor.invoke(config, {
    localBuild: !isCheck,
    compilerState,
    messageCallback: (message) => (message.handled = true),
  });
  if (!apiReportChanged) continue;
  const report = relative(root, config.reportFilePath);
  console.log(isCheck ? `${report} is out of date. Run \`npm run api\`.` : `Wrote ${report}`);
  if (isCheck) process.exitCode = 1;
}
rmSync(scratch, { recursive: true });
