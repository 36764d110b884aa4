-- Processes of release 0.1.0 may still be running. Every default below is right for what they write.

ALTER TABLE internal.sweep
  ADD COLUMN model text NOT NULL DEFAULT 'straight-duct',
  ADD COLUMN same_through integer NOT NULL DEFAULT 0,
  ADD COLUMN outdated_by integer,
  ADD COLUMN recomputed_from text COLLATE "C" UNIQUE,
  ADD COLUMN recent_measured_ns double precision NOT NULL DEFAULT 0,
  ADD COLUMN fade_seconds double precision NOT NULL DEFAULT 5;
UPDATE internal.sweep SET recent_cost_ns = 0;

ALTER TABLE internal.worker_process ADD COLUMN model text NOT NULL DEFAULT 'straight-duct';

-- Whether a version of a sweep's model gives the same rows as the version that began the sweep.
CREATE FUNCTION internal.gives_same_rows(version integer, model_version integer, same_through integer)
RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
  SELECT version BETWEEN model_version AND greatest(model_version, same_through)
$$;

DROP FUNCTION internal.settle_chunk;

-- Counts a chunk as done or failed, and ends the sweep with its last one. It raises when the sweep
-- no longer takes rows, so a worker can send it and COMMIT in one message: the sweep's row is then
-- never locked while the server waits for a client.
CREATE FUNCTION internal.settle_chunk(
  target text, worker_model_version integer, done integer, failed integer, cost_ns double precision, reason text,
  measured_ns double precision DEFAULT NULL
) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  moment timestamptz := clock_timestamp();
  -- Costs fade chunk by chunk, not by the clock, so that they outlast a pause and a slow point.
  kept constant double precision := 0.97;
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
    recent_points = done + recent_points * exp(-least(extract(epoch FROM moment - recent_at)::float8 / fade_seconds, 50)),
    recent_at = moment,
    fade_seconds = greatest(5, 4 * measured_ns / 1e9),
    recent_cost_ns = CASE WHEN measured_ns IS NULL THEN recent_cost_ns ELSE cost_ns + kept * recent_cost_ns END,
    recent_measured_ns = COALESCE(measured_ns + kept * recent_measured_ns, recent_measured_ns)
  WHERE id = target AND status IN ('queued', 'running')
    AND internal.gives_same_rows(worker_model_version, model_version, same_through);
  IF NOT FOUND THEN
    RAISE EXCEPTION 'sweep % takes no rows now', target USING ERRCODE = 'DS001';
  END IF;
END
$$;

-- The queued and running sweeps, and one core's time for what each still lacks.
CREATE VIEW internal.active_sweep AS
SELECT s.id, s.model, s.model_version, s.same_through, s.priority, s.created_at, s.total_points, s.next_index,
  s.uncut_cost_ns, s.total_points - s.done_points - s.failed_points AS points_left, cut.chunks AS open_chunks,
  learnt.cost_scale, (s.uncut_cost_ns + cut.cost_ns) * learnt.cost_scale AS left_ns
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
  ) learnt
WHERE s.status IN ('queued', 'running');

CREATE OR REPLACE VIEW public.sweeps AS
WITH active AS MATERIALIZED (SELECT id, priority, points_left, left_ns FROM internal.active_sweep)
SELECT s.id, s.name, s.status, s.priority, s.total_points, s.done_points, s.failed_points,
  CASE WHEN s.status = 'running' AND s.recent_points > 0 THEN
    s.recent_points * exp(-least(extract(epoch FROM now() - s.recent_at)::float8 / s.fade_seconds, 50))
      / (s.fade_seconds * (1 - exp(-least(greatest(extract(epoch FROM now() - s.active_since)::float8, 0.01) / s.fade_seconds, 50))))
  END AS points_per_second,
  -- Until this sweep ends, each sweep gets work in proportion to its priority, or else all that it needs.
  -- A sweep cannot use more threads than it has points.
  CASE WHEN s.status = 'running' AND s.done_points > 0 AND workers.live > 0 THEN (
    SELECT greatest(
      sum(least(other.left_ns, own.left_ns * other.priority / own.priority)) / workers.live,
      max(own.left_ns / greatest(own.points_left, 1))
    ) / 1e9
    FROM active own, active other WHERE own.id = s.id
  ) END AS seconds_left,
  workers.live AS live_workers,
  s.error, s.model_version, s.measurement_id, s.created_at, s.started_at, s.finished_at, s.spec, s.resolved_spec,
  s.model, s.outdated_by, (SELECT id FROM internal.sweep WHERE recomputed_from = s.id) AS recomputed_as
FROM internal.sweep s,
  LATERAL (
    SELECT COALESCE(sum(w.threads), 0)::integer AS live FROM internal.worker_process w
    WHERE w.model = s.model AND w.live_until > now()
      AND internal.gives_same_rows(w.model_version, s.model_version, s.same_through)
  ) workers
WHERE NOT s.deleted;

COMMENT ON COLUMN public.sweeps.seconds_left IS 'Time to the end, from the measured cost of the chunks so far. Null unless running.';
COMMENT ON COLUMN public.sweeps.live_workers IS 'Number of live compute threads that can compute this sweep.';
COMMENT ON COLUMN public.sweeps.model_version IS 'Version of the model whose results the rows are.';
COMMENT ON COLUMN public.sweeps.model IS 'The model that computes the rows.';
COMMENT ON COLUMN public.sweeps.outdated_by IS 'The first later model version that gives other results. Null while the rows are current.';
COMMENT ON COLUMN public.sweeps.recomputed_as IS 'The id of the sweep that recomputes this outdated one, if any.';
