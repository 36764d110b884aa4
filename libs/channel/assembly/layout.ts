// The band is worked through in blocks of samples. A plane holds one real quantity for one block, and a row is
// a few planes in sequence. A complex quantity takes two planes, the real part first.

/** One sample more fits too, since an automatic N is odd. */
export const BLOCK_SAMPLES: i32 = 64;
export const PLANE: usize = (BLOCK_SAMPLES + 2) * 8;

// A sample row. The coefficients v_j of the probe's current follow: all real parts, then any imaginary ones.
export const FREQUENCY: usize = 0;
/** √f, as which the wall's resistance grows. */
export const ROOT_FREQUENCY: usize = PLANE;
/** What the probe adds to the port's impedance. */
export const PROBE_IMPEDANCE: usize = 2 * PLANE;
/** With two shapes: the reactance between them, then that of the second. */
export const SHAPE_REACTANCES: usize = 4 * PLANE;
export const CURRENT: usize = 6 * PLANE;

// A mode row: α in Np/m, β/2π in turns a metre, and Z_n, whose imaginary plane is there only if it is complex.
// With two shapes those two planes hold c = √(Z_w/2)·∫e·I ds for each shape, and Z_n is the matrix c·cᵀ.
export const LOSS: usize = 0;
export const TURNS: usize = PLANE;
export const IMPEDANCE: usize = 2 * PLANE;

/** An end row. With a = e^{−2γL1} and b = e^{−2γL2} it holds a + b and a·b, or for `two-port` a and b. */
export const END_ROW: usize = 4 * PLANE;

// A row of sums over the modes. Under `paper` only Z21 has echoes.
export const Z21: usize = 0;
export const Z11: usize = 2 * PLANE;
export const Z22: usize = 4 * PLANE;
export const SUM_ROW: usize = 6 * PLANE;

/** How many values of Γ one pass over the tables serves. */
export const MAX_GAMMAS: i32 = 16;
/** For each Γ other than 0: 1/Γ, then 1/Γ². */
export const INVERSE_GAMMAS: usize = memory.data(MAX_GAMMAS * 16, 16);
/** The sums for open ends: Σ Z_n·e^{−γL} as Z21, and ΣZ_n as Z11. */
export const OPEN_SUMS: usize = memory.data(<i32>SUM_ROW, 16);
/** With two shapes the sums are matrices. These are their entries' offsets from that of the first shape. */
export const CROSS: usize = <usize>(MAX_GAMMAS + 1) * SUM_ROW;
export const SECOND: usize = 2 * CROSS;
/** For each Γ, what its echoes add to the open sums. With two shapes those stay zero, and these rows are whole. */
export const ECHO_SUMS: usize = memory.data(3 * <i32>CROSS, 16);
/** The row for Γ = 0, which is all zeros unless there are two shapes. */
export const OPEN_ROW: usize = ECHO_SUMS + <usize>MAX_GAMMAS * SUM_ROW;

/** The bytes of a plane that hold so many samples, in whole vectors. @inline */
export function usedBytes(samples: i32): usize {
  return (<usize>((samples + 1) >> 1)) << 4;
}
