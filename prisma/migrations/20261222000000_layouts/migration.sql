-- A layout's rows. As in internal.result, a parameter or variable that a sweep does not vary is left to sweep_constants.

ALTER TABLE internal.sweep_constants ADD COLUMN variables jsonb;

CREATE TABLE internal.layout_result (
  sweep_id text COLLATE "C" NOT NULL,
  status smallint NOT NULL,
  warnings smallint NOT NULL,
  point_index integer NOT NULL,
  link_index integer NOT NULL,
  band_start_hz double precision,
  band_stop_hz double precision,
  probe_length_m double precision,
  probe_diameter_m double precision,
  probe_reactance_ohm double precision,
  port_impedance_ohm double precision,
  conductivity_s_per_m double precision,
  permeability double precision,
  tx_power_dbm double precision,
  noise_figure_db double precision,
  route_length_m double precision,
  path_gain_db double precision,
  path_gain_sd_db double precision,
  mean_delay_ns double precision,
  mean_excess_delay_ns double precision,
  max_excess_delay_ns double precision,
  rms_delay_spread_ns double precision,
  coherence_bandwidth_mhz double precision,
  correlation_bandwidth_mhz double precision,
  capacity_mbps double precision,
  mode_count integer,
  transmitter text COLLATE "C" NOT NULL,
  receiver text COLLATE "C" NOT NULL,
  band text COLLATE "C",
  variables jsonb,
  PRIMARY KEY (sweep_id, point_index, link_index)
);
ALTER TABLE internal.layout_result ALTER COLUMN sweep_id SET (n_distinct = 1000);

CREATE OR REPLACE VIEW public.layout_results AS
SELECT
  r.sweep_id,
  r.point_index,
  r.link_index,
  COALESCE(r.band, c.band) AS band,
  COALESCE(r.band_start_hz, c.band_start_hz) AS band_start_hz,
  COALESCE(r.band_stop_hz, c.band_stop_hz) AS band_stop_hz,
  COALESCE(r.probe_length_m, c.probe_length_m) AS probe_length_m,
  COALESCE(r.probe_diameter_m, c.probe_diameter_m) AS probe_diameter_m,
  COALESCE(r.probe_reactance_ohm, c.probe_reactance_ohm) AS probe_reactance_ohm,
  COALESCE(r.port_impedance_ohm, c.port_impedance_ohm) AS port_impedance_ohm,
  COALESCE(r.conductivity_s_per_m, c.conductivity_s_per_m) AS conductivity_s_per_m,
  COALESCE(r.permeability, c.permeability) AS permeability,
  COALESCE(r.tx_power_dbm, c.tx_power_dbm) AS tx_power_dbm,
  COALESCE(r.noise_figure_db, c.noise_figure_db) AS noise_figure_db,
  r.transmitter,
  r.receiver,
  CASE r.status WHEN 0 THEN 'ok' WHEN 1 THEN 'no_signal' WHEN 2 THEN 'invalid_geometry' END AS status,
  CASE r.warnings WHEN 0 THEN '{}' ELSE array_remove(ARRAY[
    CASE WHEN r.warnings & 1 > 0 THEN 'cutoff_in_band' END,
    CASE WHEN r.warnings & 2 > 0 THEN 'probe_resonant' END,
    CASE WHEN r.warnings & 4 > 0 THEN 'few_modes' END,
    CASE WHEN r.warnings & 8 > 0 THEN 'close_fittings' END,
    CASE WHEN r.warnings & 16 > 0 THEN 'rays_with_few_modes' END,
    CASE WHEN r.warnings & 32 > 0 THEN 'long_echoes' END
  ], NULL) END AS warnings,
  r.mode_count,
  r.route_length_m,
  r.path_gain_db,
  r.path_gain_sd_db,
  r.mean_delay_ns,
  r.mean_excess_delay_ns,
  r.max_excess_delay_ns,
  r.rms_delay_spread_ns,
  r.coherence_bandwidth_mhz,
  r.correlation_bandwidth_mhz,
  r.capacity_mbps,
  COALESCE(c.variables, '{}') || COALESCE(r.variables, '{}') AS variables
FROM internal.layout_result r JOIN internal.sweep_constants c ON c.sweep_id = r.sweep_id;

COMMENT ON VIEW public.layout_results IS 'One row for each computed point and link.';
COMMENT ON COLUMN public.layout_results.sweep_id IS 'The sweep that the point belongs to.';
COMMENT ON COLUMN public.layout_results.point_index IS 'Position of the point in its sweep, from 0.';
COMMENT ON COLUMN public.layout_results.link_index IS 'Position of the link in its point, from 0.';
COMMENT ON COLUMN public.layout_results.band IS 'Frequency band: a name such as ism-2400, or its edges, such as 5725-5825 MHz.';
COMMENT ON COLUMN public.layout_results.band_start_hz IS 'Lowest frequency of the band. In Hz.';
COMMENT ON COLUMN public.layout_results.band_stop_hz IS 'Highest frequency of the band. In Hz.';
COMMENT ON COLUMN public.layout_results.probe_length_m IS 'Length of each probe that has none of its own, from the wall. In m.';
COMMENT ON COLUMN public.layout_results.probe_diameter_m IS 'Diameter of the probe wire. Only the wire probe model uses it. In m.';
COMMENT ON COLUMN public.layout_results.probe_reactance_ohm IS 'Reactance in series with each probe: 0 for a tuned probe. In Ω.';
COMMENT ON COLUMN public.layout_results.port_impedance_ohm IS 'Impedance of the transmitter and of the receiver (Z0). In Ω.';
COMMENT ON COLUMN public.layout_results.conductivity_s_per_m IS 'Electrical conductivity of the duct wall. In S/m.';
COMMENT ON COLUMN public.layout_results.permeability IS 'Relative magnetic permeability of the duct wall.';
COMMENT ON COLUMN public.layout_results.tx_power_dbm IS 'Transmit power, spread evenly over the band. Only the capacity depends on it. In dBm.';
COMMENT ON COLUMN public.layout_results.noise_figure_db IS 'Noise figure of the receiver. Only the capacity depends on it. In dB.';
COMMENT ON COLUMN public.layout_results.transmitter IS 'Name of the transmitter.';
COMMENT ON COLUMN public.layout_results.receiver IS 'Name of the receiver or grille.';
COMMENT ON COLUMN public.layout_results.status IS 'One of ok, no_signal, invalid_geometry. Only ok has metrics.';
COMMENT ON COLUMN public.layout_results.warnings IS 'Reasons to doubt the metrics, out of cutoff_in_band, probe_resonant, few_modes, close_fittings, rays_with_few_modes, long_echoes.';
COMMENT ON COLUMN public.layout_results.mode_count IS 'Number of modes that propagate in the receiver''s duct at the band''s stop.';
COMMENT ON COLUMN public.layout_results.route_length_m IS 'The shortest way from the transmitter, along the ducts'' centrelines. In m.';
COMMENT ON COLUMN public.layout_results.path_gain_db IS 'Mean of |H|² over the band and over the modes'' phases. In dB.';
COMMENT ON COLUMN public.layout_results.path_gain_sd_db IS 'Standard deviation of the path gain between buildings made to the same layout. In dB.';
COMMENT ON COLUMN public.layout_results.mean_delay_ns IS 'Power-weighted mean time of arrival, counted from transmission. In ns.';
COMMENT ON COLUMN public.layout_results.mean_excess_delay_ns IS 'Mean delay, counted from the first arrival above the threshold. In ns.';
COMMENT ON COLUMN public.layout_results.max_excess_delay_ns IS 'Time from the first to the last arrival above the threshold. In ns.';
COMMENT ON COLUMN public.layout_results.rms_delay_spread_ns IS 'Power-weighted standard deviation of the arrival times above the threshold. In ns.';
COMMENT ON COLUMN public.layout_results.coherence_bandwidth_mhz IS 'The paper''s estimate of coherence bandwidth: 1/(5 × rms delay spread). In MHz.';
COMMENT ON COLUMN public.layout_results.correlation_bandwidth_mhz IS 'Smallest frequency shift at which the frequency correlation of H falls to 0.5. In MHz.';
COMMENT ON COLUMN public.layout_results.capacity_mbps IS 'Shannon capacity over the band, from the transmit power, thermal noise and the noise figure. In Mbit/s.';
COMMENT ON COLUMN public.layout_results.variables IS 'The spec''s variables by name, in SI units. Read one as (variables ->> ''setback'')::float8.';
