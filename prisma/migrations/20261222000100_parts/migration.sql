-- Work that points share, such as a fitting's matrix. It can always be computed again from its key.
CREATE TABLE internal.part (
  key text COLLATE "C" PRIMARY KEY,
  bytes bytea NOT NULL,
  checksum bytea NOT NULL,
  used_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE internal.part_claim (
  key text COLLATE "C" PRIMARY KEY,
  holder text NOT NULL,
  held_until timestamptz NOT NULL,
  attempts integer NOT NULL DEFAULT 1
);

CREATE TABLE internal.part_need (
  sweep_id text COLLATE "C" NOT NULL REFERENCES internal.sweep ON DELETE CASCADE,
  key text COLLATE "C" NOT NULL,
  model_version integer NOT NULL,
  cost_ns double precision NOT NULL,
  error text,
  PRIMARY KEY (sweep_id, key)
);

ALTER TABLE internal.sweep
  ADD COLUMN parts_expected_ns double precision NOT NULL DEFAULT 0,
  ADD COLUMN parts_asked integer NOT NULL DEFAULT 0,
  ADD COLUMN parts_asked_ns double precision NOT NULL DEFAULT 0,
  ADD COLUMN parts_done_ns double precision NOT NULL DEFAULT 0,
  ADD COLUMN parts_measured_ns double precision NOT NULL DEFAULT 0;

-- The parts that chunks are waiting for.
CREATE VIEW internal.open_need AS
SELECT sweep_id, key, model_version, cost_ns FROM internal.part_need need
WHERE error IS NULL AND NOT EXISTS (SELECT FROM internal.part WHERE key = need.key);

-- The queued and running sweeps, and one core's time for what each still lacks. Parts have a scale of their own.
CREATE OR REPLACE VIEW internal.active_sweep AS
SELECT s.id, s.model, s.model_version, s.same_through, s.priority, s.created_at, s.total_points, s.next_index,
  s.uncut_cost_ns, s.total_points - s.done_points - s.failed_points AS points_left, cut.chunks AS open_chunks,
  learnt.cost_scale, (s.uncut_cost_ns + cut.cost_ns) * learnt.cost_scale + parts.left_ns AS left_ns,
  parts.left_ns AS parts_left_ns
FROM internal.sweep s,
  LATERAL (
    SELECT count(*)::integer AS chunks, COALESCE(sum(cost_ns), 0) AS cost_ns
    FROM internal.chunk WHERE sweep_id = s.id AND NOT failed
  ) cut,
  -- Measured over estimated cost. It comes into force over the first seconds of work, since one small chunk proves little.
  LATERAL (
    SELECT power(
      greatest(s.recent_measured_ns, 1) / greatest(s.recent_cost_ns, 1),
      s.recent_measured_ns / (s.recent_measured_ns + 0.5e9)
    ) AS cost_scale
  ) learnt,
  -- Those that are asked for, and those still expected. Another sweep may bring the latter, so they fade with the points.
  LATERAL (
    SELECT (COALESCE(sum(cost_ns), 0) + least(
      greatest(s.parts_expected_ns - s.parts_asked_ns, 0),
      s.parts_expected_ns * (s.total_points - s.done_points - s.failed_points) / s.total_points
    )) * (s.parts_measured_ns + 1e9) / (s.parts_done_ns + 1e9) AS left_ns
    FROM internal.open_need WHERE sweep_id = s.id
  ) parts
WHERE s.status IN ('queued', 'running');

CREATE OR REPLACE VIEW public.sweeps AS
WITH active AS MATERIALIZED (SELECT id, priority, points_left, left_ns, parts_left_ns FROM internal.active_sweep)
SELECT s.id, s.name, s.status, s.priority, s.total_points, s.done_points, s.failed_points,
  CASE WHEN s.status = 'running' AND s.recent_points > 0 THEN
    s.recent_points * exp(-least(extract(epoch FROM now() - s.recent_at)::float8 / s.fade_seconds, 50))
      / (s.fade_seconds * (1 - exp(-least(greatest(extract(epoch FROM now() - s.active_since)::float8, 0.01) / s.fade_seconds, 50))))
  END AS points_per_second,
  -- Until this sweep ends, each sweep gets work in proportion to its priority, or else all that it needs.
  -- A sweep cannot use more threads than it has points, except for its parts.
  CASE WHEN s.status = 'running' AND (s.done_points > 0 OR s.parts_done_ns > 0) AND workers.live > 0 THEN (
    SELECT greatest(
      sum(least(other.left_ns, own.left_ns * other.priority / own.priority)) / workers.live,
      max(own.parts_left_ns / workers.live + (own.left_ns - own.parts_left_ns) / greatest(own.points_left, 1))
    ) / 1e9
    FROM active own, active other WHERE own.id = s.id
  ) END AS seconds_left,
  workers.live AS live_workers,
  s.error, s.model_version, s.measurement_id, s.created_at, s.started_at, s.finished_at, s.spec, s.resolved_spec,
  s.model, s.outdated_by, (SELECT id FROM internal.sweep WHERE recomputed_from = s.id) AS recomputed_as,
  CASE WHEN s.status = 'completed' THEN s.parts_asked ELSE s.parts_asked - (
    SELECT count(*)::integer FROM internal.part_need need
    WHERE sweep_id = s.id AND NOT EXISTS (SELECT FROM internal.part WHERE key = need.key)
  ) END AS done_fittings,
  s.parts_asked AS total_fittings
FROM internal.sweep s,
  LATERAL (
    SELECT COALESCE(sum(w.threads), 0)::integer AS live FROM internal.worker_process w
    WHERE w.model = s.model AND w.live_until > now()
      AND internal.gives_same_rows(w.model_version, s.model_version, s.same_through)
  ) workers
WHERE NOT s.deleted;

COMMENT ON COLUMN public.sweeps.done_fittings IS 'How many of total_fittings have been computed.';
COMMENT ON COLUMN public.sweeps.total_fittings IS 'Number of a layout''s fittings that were not yet stored when its points came to need them. It can grow.';
