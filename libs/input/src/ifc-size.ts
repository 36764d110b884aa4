// Here and not beside the importer, since a browser refuses such a file too, before it sends any of it.

/** In MiB, so that a "200 MB" model passes however it is counted. */
export const MOST_IFC_BYTES = 200 * 2 ** 20;

export const IFC_TOO_LARGE =
  'The file is over 200 MB, the most that can be imported. Export only the ducts: a view that shows them with their fittings, equipment and air terminals, and hides the rest.';
