"""The power-flow model in plain NumPy: mean power in each mode, with fittings from rays."""
from functools import lru_cache

import numpy as np

from . import guide, rays
from .shapes import FITTINGS

CENTRES, SHIFTS = np.linspace(2.41e9, 2.49e9, 5), np.arange(256) * 1e8 / 256
ENDS = {"open": 0, "closed": -.9}


def section_of(given, otherwise):
    return (given["diameter"],) if "diameter" in given else (given["width"], given["height"]) if "width" in given else otherwise


def fitting_of(kind, given, section):
    """Its name, and whether it is the mirror image of the stored one, which turns left."""
    wanted = {"tee": [section, section, section_of(given, section)], "reducer": [section, section_of(given, section)], "elbow": [section] * 2}[kind]
    for name, fitting in FITTINGS.items():
        is_mitre, size = "mitre" in name, fitting.ports[1][1][0]
        if [port[0] for port in fitting.ports] == wanted and (kind != "elbow" or given["radius"] == (0 if is_mitre else size)):
            return name, given.get("side", given.get("turn")) == "right"
    raise LookupError((kind, given, section))


@lru_cache(None)
def pairs(section):
    """Turns each degenerate TE/TM pair of a rectangular duct into its level and upright waves."""
    modes, turn = guide.modes(section), np.eye(len(guide.modes(section)))
    for n, (kind, i, j, _, kc) in enumerate(modes):
        if len(section) == 2 and kind == "TM":
            te, tm = i / section[0], j / section[1] * np.sqrt(1 - (kc / rays.K) ** 2)
            turn[n - 1:n + 1, n - 1:n + 1] = np.array([[tm, -te], [te, tm]]) / np.hypot(te, tm)
    return turn


@lru_cache(None)
def matrix(name):
    return rays.transfer(FITTINGS[name], 300)


def beyond(run, section, heard):
    (kind, given), = run[0].items()
    n, count, each = len(guide.modes(section)), len(CENTRES) * len(SHIFTS), lambda a: np.repeat(a, len(SHIFTS), 0)
    if kind == "end":
        return np.broadcast_to(ENDS[given] ** 2 * np.eye(n), (count, n, n)), np.zeros((count, n, 1)), lambda wave: None
    if kind == "duct":
        g, k = each(guide.gamma(section, CENTRES, 1e6)), each(2 * np.pi * CENTRES[:, None] / guide.C)
        d = np.exp(-given * (2 * g.real @ pairs(section).T ** 2 + 2j * np.pi * np.tile(SHIFTS, len(CENTRES))[:, None] * k / g.imag / guide.C))[..., None]
        reflection, emitted, forward = beyond(run[1:], section, heard)
        return d * reflection * d.mT, d * emitted, lambda wave: forward(d * wave)
    if kind in ("transmitter", "receiver"):
        c = each(guide.coupling(section, CENTRES, .03) @ pairs(section).T)
        c, sections = np.hstack([c, c])[..., None], [section]
        total = 50 + c.mT @ c / 2
        s, share = (np.roll(np.eye(2 * n), n, 0) - c @ c.mT / total) ** 2, (c * 10 / total) ** 2
        emitting = share * (kind == "transmitter")
    else:
        name, _ = fitting_of(kind, given, section)
        s, sections = matrix(name)[None], [port[0] for port in FITTINGS[name].ports[1:]]
        emitting = np.zeros((count, s.shape[1], 1))
    s = np.broadcast_to(s, (count, *s.shape[1:]))
    arms = [beyond(steps, arm, heard) for steps, arm in zip([run[1:]] + ([given["run"]] if kind == "tee" else []), sections)]
    edges = np.cumsum([0] + [arm[1].shape[1] for arm in arms])
    back, sent = np.zeros((count, edges[-1], edges[-1]), complex), np.hstack([arm[1] for arm in arms])
    for arm, low, high in zip(arms, edges, edges[1:]):
        back[:, low:high, low:high] = arm[0]
    out = np.linalg.solve(np.eye(edges[-1]) - s[:, n:, n:] @ back, np.concatenate([s[:, n:, :n], s[:, n:, n:] @ sent + emitting[:, n:]], 2))
    returning = back @ out
    returning[..., n:] += sent

    def forward(wave):
        leaving = out[..., :n] @ wave + out[..., n:]
        if kind == "receiver":
            heard[given] = (share.mT @ np.hstack([wave, back @ leaving + sent])).reshape(len(CENTRES), -1).mean(0)
        for arm, low, high in zip(arms, edges, edges[1:]):
            arm[2](leaving[:, low:high])
    through = s[:, :n, n:] @ returning
    return s[:, :n, :n] + through[..., :n], through[..., n:] + emitting[:, :n], forward


def spread_ns(profile):
    """Of a profile over 2560 ns, with the threshold at -20 dB."""
    t = np.arange(len(profile)) * 2560 / len(profile)
    t = (t + 160) % 2560
    kept = profile * (profile >= profile.max() / 100)
    return np.sqrt(kept @ t**2 / kept.sum() - (kept @ t / kept.sum()) ** 2)


def solve(layout):
    """{receiver: (path gain in dB, rms delay spread in ns)}"""
    heard, (first, *rest) = {}, layout["run"]
    reflection, emitted, forward = beyond(rest, section_of(layout, None), heard)
    gamma = ENDS[first["end"]] ** 2
    forward(gamma * np.linalg.solve(np.eye(emitted.shape[1]) - gamma * reflection, emitted))
    return {name: (10 * np.log10(h[0].real), spread_ns(np.fft.irfft(h * (1 - SHIFTS / 1e8), 1024))) for name, h in heard.items()}
