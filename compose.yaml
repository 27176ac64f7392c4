# The production set-up on one host, for a TLS proxy on that host. See docs/administrator/deployment.md.
name: mechgrade

x-mechgrade: &mechgrade
  build: .
  init: true
  restart: unless-stopped
  volumes: [data:/data]
  environment:
    MECHGRADE_URL: ${MECHGRADE_URL:?set it to the address that people type}
    MECHGRADE_DATABASE_URL: postgresql://mechgrade:${POSTGRES_PASSWORD:?set it to letters and digits}@database/mechgrade
    MECHGRADE_BROKER_URL: redis://broker/0
    # The port is published on loopback alone, so whatever reaches it came through the proxy.
    MECHGRADE_TRUSTED_PROXY: "*"
    MECHGRADE_MAIL_URL: ${MECHGRADE_MAIL_URL:-}
  depends_on:
    setup: { condition: service_completed_successfully }
    broker: { condition: service_started }

services:
  database:
    image: postgres:15
    restart: unless-stopped
    volumes: [database:/var/lib/postgresql/data]
    environment:
      POSTGRES_USER: mechgrade
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=mechgrade]
      interval: 2s
      retries: 30

  # It only wakes workers, so it needs to keep nothing.
  broker:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, "", --appendonly, "no"]

  setup:
    <<: *mechgrade
    command: [setup]
    restart: "no"
    depends_on:
      database: { condition: service_healthy }

  web:
    <<: *mechgrade
    command: [web, --host, 0.0.0.0]
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health/')"]
      start_period: 30s

  worker:
    <<: *mechgrade
    command: [worker]
    deploy: { replicas: 2 }

  sweeper:
    <<: *mechgrade
    command: [sweeper]

volumes:
  data:
  database:
