# A team server. docs/server.md says how to start it. The three secrets come from infra/.env.
name: hydra-wordnet

x-settings: &settings
  HYDRA_HOST: 0.0.0.0
  HYDRA_DATABASE_URL: mysql://hydra:${DATABASE_PASSWORD:?set it in infra/.env}@database:3306/hydra
  HYDRA_BROKER_URL: amqp://hydra:${BROKER_PASSWORD:?set it in infra/.env}@broker:5672
  HYDRA_SERVICE_TOKEN: ${SERVICE_TOKEN:?set it in infra/.env}
  HYDRA_LEXICON_ADDRESS: lexicon:4781
  HYDRA_QUERY_ADDRESS: query:4782
  HYDRA_ANNOTATION_ADDRESS: annotation:4783
  HYDRA_LOG_LEVEL: info

x-process: &process
  image: hydra-wordnet
  pull_policy: never
  environment: *settings
  init: true
  restart: unless-stopped

x-timing: &timing
  interval: 15s
  timeout: 10s
  start_period: 60s

services:
  lexicon:
    <<: *process
    command: [serve, --service, lexicon]
    healthcheck:
      <<: *timing
      test: [CMD, hydra-wn, health, 'localhost:4781']

  query:
    <<: *process
    command: [serve, --service, query]
    healthcheck:
      <<: *timing
      test: [CMD, hydra-wn, health, 'localhost:4782']

  annotation:
    <<: *process
    command: [serve, --service, annotation]
    # The optional model and its vectors. Without this, each new container fetches them again.
    volumes:
      - encoder:/home/node
    healthcheck:
      <<: *timing
      test: [CMD, hydra-wn, health, 'localhost:4783']

  gateway:
    <<: *process
    build: { context: .., dockerfile: infra/Dockerfile }
    command: [serve, --service, gateway, --port, '4780', --grpc-port, '4784']
    environment:
      <<: *settings
      HYDRA_ALLOWED_HOSTS: ${ALLOWED_HOSTS:-}
      HYDRA_CORS_ORIGINS: ${CORS_ORIGINS:-}
      HYDRA_TRUSTED_PROXIES: ${TRUSTED_PROXIES:-0}
      HYDRA_PUBLIC_READ: ${PUBLIC_READ:-false}
    # Loopback, for a proxy on this machine that adds TLS.
    ports: ['127.0.0.1:4780:4780', '127.0.0.1:4784:4784']
    healthcheck:
      <<: *timing
      test: [CMD, hydra-wn, health, 'localhost:4784']

  database:
    image: mariadb:11.4
    restart: unless-stopped
    command: [--max-allowed-packet=1G, --innodb-buffer-pool-size=1G]
    environment:
      MARIADB_RANDOM_ROOT_PASSWORD: 'yes'
      MARIADB_USER: hydra
      MARIADB_PASSWORD: ${DATABASE_PASSWORD:?set it in infra/.env}
    volumes:
      - database:/var/lib/mysql
      - ./grant.sql:/docker-entrypoint-initdb.d/grant.sql:ro
    healthcheck:
      <<: *timing
      test: [CMD, healthcheck.sh, --connect, --innodb_initialized]

  broker:
    image: rabbitmq:3.13
    hostname: broker
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: hydra
      RABBITMQ_DEFAULT_PASS: ${BROKER_PASSWORD:?set it in infra/.env}
    volumes:
      - broker:/var/lib/rabbitmq
    healthcheck:
      <<: *timing
      test: [CMD, gosu, rabbitmq, rabbitmq-diagnostics, -q, ping]

volumes:
  database:
  broker:
  encoder:
