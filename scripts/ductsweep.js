// The ductsweep command in a checkout. One process, so that signals from npm reach it.
import './ensure-built.js';

// npm runs scripts in the checkout's root, but paths on the command line start where the user is.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/apps/cli/src/main.js');
