"""Power transfer between the modes of a fitting's ports, from polarised rays."""
import numpy as np

from . import guide

K = 2 * np.pi * guide.CENTRE_HZ / guide.C


def upright(mode):
    """In a rectangular duct each TE/TM pair is recombined: "TM" stands for the one with all the vertical field."""
    return mode[0] == "TM" or mode[2] == 0


def launch(section, mode, count, rng, blur):
    """Rays of one mode at a port: u, v, then direction and polarisation as (u, v, forward)."""
    kind, i, j, p, kc = mode
    jitter = lambda: blur * rng.uniform(-.5, .5, count)
    if len(section) == 1:
        a = section[0] / 2
        kt = np.clip(kc + jitter() * np.pi / a, 1e-3, K * .999)
        offset = np.clip((i + jitter()) / kt, -a * .98, a * .98) * rng.choice([-1, 1], count)
        along, turn = rng.uniform(-1, 1, count) * np.sqrt(a * a - offset**2), rng.uniform(0, 2 * np.pi, count)
        tu, tv = np.cos(turn), np.sin(turn)
        u, v = along * tu - offset * tv, along * tv + offset * tu
    else:
        kx, ky = ((n + jitter()) * np.pi / size * rng.choice([-1, 1], count) + 1e-9 for n, size in zip((i, j), section))
        kt = np.hypot(kx, ky)
        tu, tv, kt = kx / kt, ky / kt, np.minimum(kt, K * .999)
        u, v = (rng.uniform(-.499, .499, count) * size for size in section)
    sin = kt / K
    cos = np.sqrt(1 - sin * sin)
    if len(section) == 2:
        d = np.array([tu * sin, tv * sin, cos])
        level = np.cross(d, [0, 1, 0], axis=0) / np.hypot(d[0], d[2])
        return u, v, d, np.cross(d, level, axis=0) if upright(mode) else level
    return u, v, np.array([tu * sin, tv * sin, cos]), np.array([-tv, tu, 0 * tu]) if kind == "TE" else np.array([tu * cos, tv * cos, -sin])


def trace(fitting, x, d, e):
    """Follows rays to a port. Returns the port of each, or -1."""
    port, alive = np.full(x.shape[1], -1), np.arange(x.shape[1])
    for _ in range(1500):
        p, q = x[:, alive], d[:, alive]
        ahead = p + q * .008
        hit = fitting.depth(*ahead) <= 0
        low, high, ph, qh = np.zeros(hit.sum()), np.full(hit.sum(), .008), p[:, hit], q[:, hit]
        for _ in range(12):
            middle = (low + high) / 2
            inside = fitting.depth(*(ph + qh * middle)) > 0
            low, high = np.where(inside, middle, low), np.where(inside, high, middle)
        ahead[:, hit] = wall = ph + qh * low
        n = np.array([fitting.depth(*(wall + h[:, None])) - fitting.depth(*(wall - h[:, None])) for h in np.eye(3) * 1e-8])
        n /= np.linalg.norm(n, axis=0) + 1e-300
        struck = alive[hit]
        d[:, struck] -= 2 * n * (n * qh).sum(0)
        e[:, struck] = 2 * n * (n * e[:, struck]).sum(0) - e[:, struck]
        x[:, alive] = ahead
        for number, (section, centre, out) in enumerate(fitting.ports):
            past = (ahead[0] - centre[0]) * out[0] + (ahead[1] - centre[1]) * out[1]
            port[alive[(past > 0) & (d[0, alive] * out[0] + d[1, alive] * out[1] > 0)]] = number
        alive = alive[port[alive] < 0]
        if not len(alive):
            break
    return port


def weights(section, u, v, d, e, width):
    """[ray, mode]: how well a leaving ray fits each mode."""
    modes, sin = guide.modes(section), np.hypot(d[0], d[1]) + 1e-12
    te = ((d[0] * e[1] - d[1] * e[0]) / sin) ** 2
    if len(section) == 2:
        te = 1 - e[1] ** 2 / (d[0] ** 2 + d[2] ** 2)
    columns = []
    for kind, i, j, p, kc in modes:
        if len(section) == 1:
            miss = ((K * sin - kc) * section[0] / 2 / np.pi) ** 2 + (abs(K * (u * d[1] - v * d[0])) - i) ** 2
        else:
            miss = (K * abs(d[0]) * section[0] / np.pi - i) ** 2 + (K * abs(d[1]) * section[1] / np.pi - j) ** 2
        columns.append((np.exp(-miss / 2 / width**2) + 1e-30) * ((1 - te if (upright((kind, i, j)) if len(section) == 2 else kind == "TM") else te) + 1e-3))
    w = np.array(columns).T
    return w / w.sum(1, keepdims=True)


def transfer(fitting, count=400, blur=.5, width=.25, seed=1):
    rng, starts = np.random.default_rng(seed), []
    frame = lambda way: np.array([[-way[1], way[0], 0], [0, 0, 1], [way[0], way[1], 0]], float)
    for section, centre, out in fitting.ports:
        axes = frame((-out[0], -out[1]))
        for mode in guide.modes(section):
            u, v, d, e = launch(section, mode, count, rng, blur)
            starts.append((axes.T @ np.array([u, v, 0 * u]) + np.array([*centre, 0])[:, None], axes.T @ d, axes.T @ e))
    x, d, e = (np.hstack(part) for part in zip(*starts))
    port, blocks = trace(fitting, x, d, e), []
    for number, (section, centre, out) in enumerate(fitting.ports):
        axes = frame(out)
        u, v, _ = axes @ (x - np.array([*centre, 0])[:, None])
        blocks.append(weights(section, u, v, axes @ d, axes @ e, width) * (port == number)[:, None])
    t = np.hstack(blocks).reshape(len(starts), count, -1).mean(1).T
    t = np.sqrt(t * t.T) + 1e-9
    for _ in range(500):
        scale = t.sum(1) ** -.5
        t *= np.outer(scale, scale)
    return t
