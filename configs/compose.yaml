# docker compose --file configs/compose.yaml up --detach --build
services:
  dineof:
    build: ..
    image: dineof:2.0.0
    command: [worker, --config, /etc/dineof/settings.json]
    restart: unless-stopped
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # A job that does not fit this limit is refused with its estimate. `dineof inspect` gives that beforehand.
    mem_limit: 4g
    stop_grace_period: 1m
    volumes:
      - ./daily-sst.json:/etc/dineof/settings.json:ro
      - ${SCENES:-../scenes}:/data/scenes:ro
      # To use a folder of the host instead, make it writable by user 1654.
      - products:/data/products
      # Gzipped scenes are unpacked here. A volume, unlike a tmpfs, does not count against the memory limit.
      - /tmp

volumes:
  products:
