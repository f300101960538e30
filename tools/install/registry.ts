// A registry on loopback. It has no uplink, so it holds only what is published to it.
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { sh, startServer, userEnvironment } from './shell.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** An environment in which npm knows of no other registry, and has none of the user's tokens. */
function confinedTo(address, folder) {
  const [user, global] = ['user.npmrc', 'global.npmrc'].map((name) => join(folder, name));
  writeFileSync(user, `${address.replace('http:', '')}:_authToken=rehearsal\n`);
  writeFileSync(global, '');
  const kept = Object.entries(userEnvironment()).filter(
    ([name]) => !/^(npm_|actions_id_token_)|_(proxy|token)$/i.test(name),
  );
  return {
    ...Object.fromEntries(kept),
    npm_config_userconfig: user,
    npm_config_globalconfig: global,
    npm_config_cache: join(folder, 'cache'),
    npm_config_registry: address,
    npm_config_update_notifier: 'false',
  };
}

/** Installs verdaccio in `folder` and starts it. Publish with the `environment` that this gives. */
export async function startRegistry(folder) {
  cpSync(join(import.meta.dirname, 'verdaccio'), folder, { recursive: true });
  await sh(folder, 'npm ci --ignore-scripts');
  const listen = `--listen=127.0.0.1:${await freePort()}`;
  const verdaccio = 'node_modules/verdaccio/bin/verdaccio';
  const server = await startServer(folder, [verdaccio, '--config=config.yaml', listen]);
  return { ...server, environment: confinedTo(server.address, folder) };
}
