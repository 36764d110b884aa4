# Copy .env.example to .env, fill it in, then: docker compose up -d --build --scale worker=4
x-ductsweep: &ductsweep
  build: { context: ., dockerfile: infra/Dockerfile }
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  stop_grace_period: 30s

x-connections: &connections
  DATABASE_URL: postgresql://ductsweep:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/ductsweep
  REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379

x-after-migration: &after-migration
  migrate: { condition: service_completed_successfully }
  redis: { condition: service_healthy }

x-check-times: &check-times
  interval: 10s
  timeout: 5s
  retries: 6
  start_period: 30s

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command:
      - postgres
      - --max_connections=300
      - --shared_buffers=512MB
      - --work_mem=64MB
      - --max_wal_size=4GB
      - --checkpoint_timeout=15min
      - --random_page_cost=1.1
      - --jit=off
    environment:
      POSTGRES_USER: ductsweep
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    # Parallel queries need more than the default 64 MB.
    shm_size: 1gb
    stop_grace_period: 60s
    ports: ['${POSTGRES_ADDRESS:-127.0.0.1:5432}:5432']
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      <<: *check-times
      # Over TCP, which the server that sets the database up does not offer.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, ductsweep]

  redis:
    image: redis:7
    restart: unless-stopped
    command:
      - redis-server
      - --appendonly
      - 'yes'
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes: ['redis:/data']
    healthcheck:
      <<: *check-times
      test: [CMD, redis-cli, -e, ping]

  migrate:
    <<: *ductsweep
    command: [migrate]
    environment: *connections
    depends_on:
      postgres: { condition: service_healthy }

  api:
    <<: *ductsweep
    restart: unless-stopped
    command: [api]
    environment:
      <<: *connections
      DUCTSWEEP_API_KEYS: ${DUCTSWEEP_API_KEYS:?set it in .env}
    ports: ['${API_ADDRESS:-127.0.0.1:3000}:3000']
    depends_on: *after-migration
    healthcheck:
      <<: *check-times
      test:
        - CMD
        - node
        - -e
        - >-
          fetch('http://127.0.0.1:' + process.env.PORT + '/ready')
          .then((reply) => process.exit(reply.ok ? 0 : 1))

  worker:
    <<: *ductsweep
    restart: unless-stopped
    command: [worker]
    environment:
      <<: *connections
      DUCTSWEEP_API_KEYS: ${DUCTSWEEP_API_KEYS:?set it in .env}
      DUCTSWEEP_WORKERS: ${DUCTSWEEP_WORKERS:-2}
      DUCTSWEEP_WORKER_PORT: '9464'
    depends_on: *after-migration
    healthcheck:
      <<: *check-times
      test:
        - CMD
        - node
        - -e
        - >-
          fetch('http://127.0.0.1:' + process.env.DUCTSWEEP_WORKER_PORT + '/health')
          .then((reply) => process.exit(reply.ok ? 0 : 1))

volumes:
  postgres:
  redis:
