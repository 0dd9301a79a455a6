# export GANGLION_ADMIN_TOKEN=$(openssl rand -hex 16)
# CONFIG=./my-project docker compose up --build --scale worker=4

x-ganglion: &ganglion
  build: .
  init: true
  restart: unless-stopped
  # Longer than --drain-timeout-ms, so that work in hand is finished.
  stop_grace_period: 40s
  volumes:
    - ${CONFIG:-./configs/price-comparison}:/config:ro
  environment:
    GANGLION_REDIS: redis://redis:6379
    GANGLION_ADMIN_TOKEN: ${GANGLION_ADMIN_TOKEN:?set it to a secret of your own}
    OTEL_EXPORTER_OTLP_ENDPOINT: http://jaeger:4318
    OTEL_EXPORTER_OTLP_PROTOCOL: http/protobuf
    OTEL_SERVICE_NAME: ganglion
  depends_on:
    redis:
      condition: service_healthy
    jaeger:
      condition: service_started

services:
  ingress:
    <<: *ganglion
    command: [ingress, /config]
    ports:
      - 127.0.0.1:8280:8280
      - 127.0.0.1:9201:9201

  worker:
    <<: *ganglion
    command: [worker, /config]
    deploy:
      replicas: 2

  redis:
    image: redis:7.4
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --maxmemory-policy, noeviction]
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      retries: 30

  jaeger:
    image: jaegertracing/jaeger:2.10.0
    restart: unless-stopped
    environment:
      JAEGER_LISTEN_HOST: 0.0.0.0
    ports:
      - 127.0.0.1:16686:16686

volumes:
  redis:
