// Installs the workspace with the pinned pnpm, which npm fetches.
import { manifest, root, run, TO_STDERR } from './commands.js';
import { whenChanged } from './stamp.js';

export function install() {
  whenChanged('node_modules/.pselect-stamp', ['pnpm-lock.yaml', 'package.json'], () => {
    console.error('Installing dependencies...');
    const pnpm = ['exec', '--yes', `--package=${manifest(root).packageManager}`, '--', 'pnpm'];
    // Every native dependency ships built, so none needs its install script.
    const flags = ['--frozen-lockfile', '--ignore-scripts', '--config.confirmModulesPurge=false'];
    // `npm pack --dry-run` hands its flag down, and would keep npm from fetching pnpm.
    const env = { ...process.env, npm_config_dry_run: 'false' };
    run('npm', [...pnpm, 'install', ...flags, '--loglevel=error'], { ...TO_STDERR, env });
  });
}
