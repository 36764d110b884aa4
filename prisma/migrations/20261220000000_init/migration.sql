-- The tables are private. Users read the views in the public schema.
CREATE SCHEMA internal;

CREATE TABLE internal.measurement (
  id text COLLATE "C" PRIMARY KEY,
  filename text NOT NULL,
  format text NOT NULL,
  file bytea NOT NULL,
  reference_impedance_ohm double precision NOT NULL,
  frequency_points integer NOT NULL,
  band_start_hz double precision NOT NULL,
  band_stop_hz double precision NOT NULL,
  response jsonb NOT NULL,
  analysis jsonb NOT NULL,
  metrics jsonb NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp()
);

CREATE TABLE internal.sweep (
  id text COLLATE "C" PRIMARY KEY,
  name text NOT NULL,
  status text NOT NULL DEFAULT 'queued'
    CHECK (status IN ('queued', 'running', 'paused', 'completed', 'failed', 'cancelled')),
  priority integer NOT NULL,
  model_version integer NOT NULL,
  spec jsonb NOT NULL,
  spec_text text NOT NULL,
  resolved_spec jsonb NOT NULL,
  measurement_id text COLLATE "C" REFERENCES internal.measurement ON DELETE RESTRICT,
  idempotency_key text UNIQUE,
  total_points integer NOT NULL,
  next_index integer NOT NULL DEFAULT 0,
  done_points integer NOT NULL DEFAULT 0,
  failed_points integer NOT NULL DEFAULT 0,
  uncut_cost_ns double precision NOT NULL,
  error text,
  recent_points double precision NOT NULL DEFAULT 0,
  recent_cost_ns double precision NOT NULL DEFAULT 0,
  recent_at timestamptz,
  active_since timestamptz,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  started_at timestamptz,
  finished_at timestamptz,
  deleted boolean NOT NULL DEFAULT false,
  CHECK (done_points + failed_points <= total_points)
);
CREATE INDEX sweep_status_idx ON internal.sweep (status);

CREATE TABLE internal.sweep_constants (
  sweep_id text COLLATE "C" PRIMARY KEY REFERENCES internal.sweep ON DELETE CASCADE,
  distance_m double precision,
  diameter_m double precision,
  width_m double precision,
  height_m double precision,
  gamma double precision,
  band_start_hz double precision,
  band_stop_hz double precision,
  tx_end_m double precision,
  rx_end_m double precision,
  probe_length_m double precision,
  probe_diameter_m double precision,
  probe_reactance_ohm double precision,
  port_impedance_ohm double precision,
  conductivity_s_per_m double precision,
  permeability double precision,
  tx_power_dbm double precision,
  noise_figure_db double precision,
  band text COLLATE "C",
  label text
);

CREATE TABLE internal.chunk (
  sweep_id text COLLATE "C" NOT NULL REFERENCES internal.sweep ON DELETE CASCADE,
  start_index integer NOT NULL,
  end_index integer NOT NULL,
  cost_ns double precision NOT NULL,
  delivery integer NOT NULL DEFAULT 1,
  attempts integer NOT NULL DEFAULT 0,
  failed boolean NOT NULL DEFAULT false,
  error text,
  checked_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (sweep_id, start_index)
);

-- The columns are ordered to leave almost no alignment padding.
CREATE TABLE internal.result (
  sweep_id text COLLATE "C" NOT NULL,
  status smallint NOT NULL,
  warnings smallint NOT NULL,
  point_index integer NOT NULL,
  frequency_points integer,
  distance_m double precision,
  diameter_m double precision,
  width_m double precision,
  height_m double precision,
  gamma double precision,
  band_start_hz double precision,
  band_stop_hz double precision,
  tx_end_m double precision,
  rx_end_m double precision,
  probe_length_m double precision,
  probe_diameter_m double precision,
  probe_reactance_ohm double precision,
  port_impedance_ohm double precision,
  conductivity_s_per_m double precision,
  permeability double precision,
  tx_power_dbm double precision,
  noise_figure_db double precision,
  path_gain_db double precision,
  mean_delay_ns double precision,
  mean_excess_delay_ns double precision,
  max_excess_delay_ns double precision,
  rms_delay_spread_ns double precision,
  coherence_bandwidth_mhz double precision,
  correlation_bandwidth_mhz double precision,
  worst_gain_db double precision,
  capacity_mbps double precision,
  fit_correlation double precision,
  fit_rms_error_db double precision,
  mode_count integer,
  dominant_mode text COLLATE "C",
  band text COLLATE "C",
  label text,
  PRIMARY KEY (sweep_id, point_index)
);
-- Else, when the id comes from a join or subquery, the planner takes any sweep to be as large as
-- the largest and reads the whole table for a small one.
ALTER TABLE internal.result ALTER COLUMN sweep_id SET (n_distinct = 1000);

CREATE TABLE internal.worker_process (
  id text PRIMARY KEY,
  host text NOT NULL,
  threads integer NOT NULL,
  model_version integer NOT NULL,
  live_until timestamptz NOT NULL
);

CREATE TABLE internal.duty (name text PRIMARY KEY, due_at timestamptz NOT NULL);

CREATE TABLE internal.secret (name text PRIMARY KEY, value text NOT NULL);

-- Counts a chunk as done or failed, and ends the sweep with its last one. It raises when the sweep
-- no longer takes rows, so a worker can send it and COMMIT in one message: the sweep's row is then
-- never locked while the server waits for a client.
CREATE FUNCTION internal.settle_chunk(
  target text, worker_model_version integer, done integer, failed integer, cost_ns double precision, reason text
) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  moment timestamptz := clock_timestamp();
BEGIN
  UPDATE internal.sweep SET
    done_points = done_points + done,
    failed_points = failed_points + failed,
    error = COALESCE(reason, error),
    status = CASE
      WHEN done_points + done + failed_points + failed < total_points THEN 'running'
      WHEN failed_points + failed > 0 THEN 'failed'
      ELSE 'completed' END,
    finished_at = CASE WHEN done_points + done + failed_points + failed = total_points THEN moment END,
    recent_points = done + recent_points * exp(-least(extract(epoch FROM moment - recent_at)::float8 / 5, 50)),
    recent_cost_ns = cost_ns + recent_cost_ns * exp(-least(extract(epoch FROM moment - recent_at)::float8 / 5, 50)),
    recent_at = moment
  WHERE id = target AND model_version = worker_model_version AND status IN ('queued', 'running');
  IF NOT FOUND THEN
    RAISE EXCEPTION 'sweep % takes no rows now', target USING ERRCODE = 'DS001';
  END IF;
END
$$;

CREATE VIEW public.sweeps AS
SELECT s.id, s.name, s.status, s.priority, s.total_points, s.done_points, s.failed_points,
  s.recent_points * pace.per_second AS points_per_second,
  CASE WHEN workers.live > 0 THEN
    (s.uncut_cost_ns + (SELECT COALESCE(sum(cost_ns), 0) FROM internal.chunk WHERE sweep_id = s.id AND NOT failed))
      / NULLIF(s.recent_cost_ns * pace.per_second, 0)
  END AS seconds_left,
  workers.live AS live_workers,
  s.error, s.model_version, s.measurement_id, s.created_at, s.started_at, s.finished_at, s.spec, s.resolved_spec
FROM internal.sweep s,
  -- Turns the sums of settle_chunk(), which fade over 5 s, into rates.
  LATERAL (
    SELECT CASE WHEN s.status = 'running' AND s.recent_points > 0 THEN
      exp(-least(extract(epoch FROM now() - s.recent_at)::float8 / 5, 50))
        / (5 * (1 - exp(-least(greatest(extract(epoch FROM now() - s.active_since)::float8, 0.01) / 5, 50))))
    END AS per_second
  ) pace,
  LATERAL (
    SELECT COALESCE(sum(threads), 0)::integer AS live FROM internal.worker_process
    WHERE model_version = s.model_version AND live_until > now()
  ) workers
WHERE NOT s.deleted;

COMMENT ON VIEW public.sweeps IS 'One row for each sweep.';
COMMENT ON COLUMN public.sweeps.id IS 'The sweep''s id; results.sweep_id refers to it.';
COMMENT ON COLUMN public.sweeps.name IS 'The name in the spec. Names need not be unique.';
COMMENT ON COLUMN public.sweeps.status IS 'One of queued, running, paused, completed, failed, cancelled.';
COMMENT ON COLUMN public.sweeps.priority IS 'The sweep''s weight in sharing workers, from 1 to 10.';
COMMENT ON COLUMN public.sweeps.total_points IS 'Number of points in the grid.';
COMMENT ON COLUMN public.sweeps.done_points IS 'Number of points whose rows are stored.';
COMMENT ON COLUMN public.sweeps.failed_points IS 'Number of points in chunks that used up their attempts.';
COMMENT ON COLUMN public.sweeps.points_per_second IS 'Rate over the last few seconds. Null unless running.';
COMMENT ON COLUMN public.sweeps.seconds_left IS 'Estimated time to the end. Null unless running.';
COMMENT ON COLUMN public.sweeps.live_workers IS 'Number of live compute threads with this sweep''s model version.';
COMMENT ON COLUMN public.sweeps.error IS 'Why the latest failed chunk failed.';
COMMENT ON COLUMN public.sweeps.model_version IS 'Version of the channel model that computes the rows.';
COMMENT ON COLUMN public.sweeps.measurement_id IS 'The measurement that the points are fitted to, if any.';
COMMENT ON COLUMN public.sweeps.created_at IS 'When the sweep was accepted.';
COMMENT ON COLUMN public.sweeps.started_at IS 'When a worker first took it up.';
COMMENT ON COLUMN public.sweeps.finished_at IS 'When it completed, failed or was cancelled.';
COMMENT ON COLUMN public.sweeps.spec IS 'The spec as submitted.';
COMMENT ON COLUMN public.sweeps.resolved_spec IS 'The spec in SI units, with every default written out.';
