export interface Quadrature {
  nodes: Float64Array;
  weights: Float64Array;
}

const rules = new Map<number, Quadrature>();

/** P_n(x) and P′_n(x) */
function legendre(degree: number, x: number): [number, number] {
  let [previous, value] = [1, x];
  for (let n = 2; n <= degree; n++) {
    [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
  }
  return [value, (degree * (x * value - previous)) / (x * x - 1)];
}

function makeRule(count: number): Quadrature {
  const rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  for (let index = 0; index < count; index++) {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    for (let newtonStep = 0; newtonStep < 6; newtonStep++) {
      const [value, slope] = legendre(count, x);
      x -= value / slope;
    }
    rule.nodes[index] = (x + 1) / 2;
    rule.weights[index] = 1 / ((1 - x * x) * legendre(count, x)[1] ** 2);
  }
  return rule;
}

/** The Gauss–Legendre rule on [0, 1]. */
export function gaussLegendre(count: number): Quadrature {
  const rule = rules.get(count) ?? makeRule(count);
  rules.set(count, rule);
  return rule;
}

/** A rule that is exact to rounding for a smooth integrand whose phase turns by up to `radians` over [0, 1]. */
export function ruleForPhase(radians: number): Quadrature {
  return gaussLegendre(Math.ceil(0.36 * radians) + 9);
}
