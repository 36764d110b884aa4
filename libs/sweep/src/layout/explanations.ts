import type { LinkStatus, LinkWarning } from '#network';
import { explainWarning } from '../registry/explanations.js';

export const LINK_STATUS_EXPLANATIONS: Readonly<Record<LinkStatus, string>> = {
  ok: 'The link has a signal, and its metrics are computed.',
  no_signal:
    'No power reaches the receiver. Either a duct on the way is below cutoff, or the probes share no mode: try a wider duct, a higher band or another wall.',
  invalid_geometry:
    'The layout cannot be built with these values, as when a radius is too tight or a probe does not fit.',
};

export const LINK_WARNING_EXPLANATIONS: Readonly<Record<LinkWarning, string>> = {
  cutoff_in_band: explainWarning('cutoff_in_band'),
  probe_resonant: explainWarning('probe_resonant'),
  few_modes:
    'A duct on the way carries only one or two modes, so one building may differ much from the mean.',
  close_fittings:
    'Two fittings almost touch, or a probe is within a wavelength of an end, a fitting or another probe. The model leaves out how they couple.',
  rays_with_few_modes:
    'A fitting on the way was computed with rays, which are less accurate with so few modes.',
  long_echoes: 'Echoes outlast the time that was followed, so the delay metrics may be too low.',
};
