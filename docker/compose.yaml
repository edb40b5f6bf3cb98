# Two nodes on one home, with PostgreSQL and Artemis. The passwords come from docker/.env: see docs/operations.md.
name: waybill

x-node: &node
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    WAYBILL_DATABASE_URL: jdbc:postgresql://postgres:5432/waybill
    WAYBILL_DATABASE_USER: waybill
    WAYBILL_DATABASE_PASSWORD: ${DATABASE_PASSWORD:?set it in docker/.env}
    WAYBILL_BROKER_URL: tcp://artemis:61616
    WAYBILL_BROKER_USER: waybill
    WAYBILL_BROKER_PASSWORD: ${BROKER_PASSWORD:?set it in docker/.env}
    WAYBILL_ADMIN_PASSWORD: ${ADMIN_PASSWORD:?set it in docker/.env}
  volumes:
    - home:/var/lib/waybill
  depends_on:
    postgres:
      condition: service_healthy
    artemis:
      condition: service_started
  restart: unless-stopped
  # The batch in hand gets a minute.
  stop_grace_period: 90s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  node1:
    <<: *node
    hostname: node1
    ports: ["127.0.0.1:8480:8480"]

  node2:
    <<: *node
    hostname: node2
    ports: ["127.0.0.1:8481:8480"]

  postgres:
    image: postgres:17
    environment:
      POSTGRES_DB: waybill
      POSTGRES_USER: waybill
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?set it in docker/.env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets up a new database answers on its socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=waybill]
      interval: 5s
      start_period: 60s
    restart: unless-stopped

  artemis:
    image: apache/artemis:2.57.0
    environment:
      ARTEMIS_USER: waybill
      ARTEMIS_PASSWORD: ${BROKER_PASSWORD:?set it in docker/.env}
      ANONYMOUS_LOGIN: "false"
    volumes:
      - artemis:/var/lib/artemis-instance
    ports: ["127.0.0.1:61616:61616"]
    restart: unless-stopped

volumes:
  home:
  postgres:
  artemis:
