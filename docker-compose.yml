# Once:  (umask 077; set -C; sh deploy/generate-secrets.sh > .env)
# Then:  docker compose up --build --detach
name: assent

x-settings:
  database: &database
    DATABASE_URL: postgres://assent:${POSTGRES_PASSWORD:?see docs/running/deploy.md}@postgres:5432/assent
    ASSENT_MIGRATE_ON_START: 'false'
  bus: &bus
    NATS_URL: nats://assent:${NATS_PASSWORD:?see docs/running/deploy.md}@nats:4222
  operations: &operations # Half of mem_limit. The rest is for Node itself, and for bytes on their way in and out.
    NODE_OPTIONS: --max-old-space-size=256
    ASSENT_OPS_HOST: 0.0.0.0
    ASSENT_OPS_PORT: '9464'
    ASSENT_LOG_LEVEL: ${ASSENT_LOG_LEVEL:-info}
  signing: &signing
    ASSENT_SIGNING_KEYS: ${ASSENT_SIGNING_KEYS:?see docs/running/deploy.md}
  encryption: &encryption
    ASSENT_ENCRYPTION_KEYS: ${ASSENT_ENCRYPTION_KEYS:?see docs/running/deploy.md}

x-container: &container
  image: assent
  pull_policy: never
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-service: &service
  <<: *container
  restart: unless-stopped
  mem_limit: 512m
  # A service gives itself 75 seconds to finish its work.
  stop_grace_period: 90s
  depends_on:
    nats: { condition: service_healthy }
    migrate: { condition: service_completed_successfully }
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:9464/health/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 10s
    timeout: 10s
    start_period: 60s

services:
  postgres:
    image: postgres:18-bookworm
    restart: unless-stopped
    shm_size: 256mb
    # The details of an error quote the row, and with it a user's ID.
    command: [-c, log_error_verbosity=terse, -c, log_min_error_statement=panic]
    environment:
      POSTGRES_USER: assent
      POSTGRES_DB: assent
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?see docs/running/deploy.md}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      # Over TCP, since the server that creates the database on the first start listens on a socket only.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=assent]
      interval: 3s
      start_period: 60s

  nats:
    image: nats:2.14-alpine
    restart: unless-stopped
    command: [--config=/etc/assent/nats.conf, --addr=0.0.0.0, --port=4222, --http_port=8222, --store_dir=/data]
    environment:
      QUOTED_NATS_PASSWORD: '"${NATS_PASSWORD:?see docs/running/deploy.md}"'
      NATS_MAX_FILE_STORE: ${NATS_MAX_FILE_STORE:-32GB}
    volumes: ['nats:/data', './deploy/trial/nats.conf:/etc/assent/nats.conf:ro']
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, 'http://127.0.0.1:8222/healthz']
      interval: 3s
      start_period: 60s

  # Every service waits for this one, so it alone builds the image.
  migrate:
    <<: *container
    build: { context: ., dockerfile: deploy/Dockerfile }
    command: [migrate]
    environment: *database
    depends_on:
      postgres: { condition: service_healthy }

  gateway:
    <<: *service
    command: [serve, gateway]
    ports: ['${ASSENT_PUBLISH:-127.0.0.1:3000}:3000']
    environment:
      <<: [*bus, *operations, *signing]
      ASSENT_HOST: 0.0.0.0
      ASSENT_PORT: '3000'
      ASSENT_PUBLIC_URL: ${ASSENT_PUBLIC_URL:-}
      ASSENT_TRUSTED_PROXIES: ${ASSENT_TRUSTED_PROXIES:-}
      ASSENT_OIDC_ISSUER: ${ASSENT_OIDC_ISSUER:-}
      ASSENT_OIDC_CLIENT_ID: ${ASSENT_OIDC_CLIENT_ID:-}
      ASSENT_OIDC_CLIENT_SECRET: ${ASSENT_OIDC_CLIENT_SECRET:-}

  consents-service:
    <<: *service
    command: [serve, consents-service]
    environment:
      <<: [*bus, *operations, *database, *encryption]
      ASSENT_STREAM_MAX_BYTES: ${ASSENT_STREAM_MAX_BYTES:-}

  webhook-dispatcher:
    <<: *service
    command: [serve, webhook-dispatcher]
    environment:
      <<: [*bus, *operations, *database, *encryption]
      ASSENT_WEBHOOK_ALLOWED_NETWORKS: ${ASSENT_WEBHOOK_ALLOWED_NETWORKS:-}
      ASSENT_SMTP_URL: ${ASSENT_SMTP_URL:-}
      ASSENT_MAIL_FROM: ${ASSENT_MAIL_FROM:-}

  links-service:
    <<: *service
    command: [serve, links-service]
    environment:
      <<: [*bus, *operations, *signing]
      ASSENT_ALLOWED_REDIRECT_HOSTS: ${ASSENT_ALLOWED_REDIRECT_HOSTS:-example.com}

  sync-service:
    <<: *service
    command: [serve, sync-service]
    environment:
      <<: [*bus, *operations]

  dcs-codec-service:
    <<: *service
    command: [serve, dcs-codec-service]
    environment:
      <<: [*bus, *operations]

volumes:
  postgres:
  nats:
