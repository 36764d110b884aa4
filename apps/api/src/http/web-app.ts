import express, { type RequestHandler } from 'express';
import { packagePath } from '#runtime';

/** The browser app keeps its views in the URL's fragment, so plain files are all it needs. */
export function serveWebApp(): RequestHandler {
  return express.static(packagePath('dist', 'web'), { redirect: false });
}
