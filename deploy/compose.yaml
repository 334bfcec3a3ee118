# nginx in front of three replicas, at http://<server>:8080/epi/
#   docker compose -f deploy/compose.yaml up --build --detach
name: epiphase
services:
  app:
    build: ..
    image: epiphase
    environment:
      EPIPHASE_PREFIX: /epi/
      EPIPHASE_WORKERS: "1"
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
    deploy:
      replicas: 3
  nginx:
    image: nginx:1.27.3-alpine
    ports: ["8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    restart: unless-stopped
    depends_on:
      app:
        condition: service_healthy
        restart: true
