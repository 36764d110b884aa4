/** Raised whenever a change to the physics or the signal processing changes a stored result. */
export const MODEL_VERSION: number = 1;
