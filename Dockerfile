# Point these at a mirror with --build-arg. Both must be of one Debian or Ubuntu release, as the wrapper links to its OpenBLAS.
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/runtime:10.0

# .ci/container runs these steps outside any container, under a scratch folder. So RUN lines use relative paths only.
FROM ${SDK_IMAGE} AS build
RUN apt-get update && apt-get install -y --no-install-recommends gcc libc6-dev libopenblas-dev && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props THIRD-PARTY-NOTICES.md ./
COPY native/ native/
COPY src/ src/
# Publishing compiles ahead of time. The analyzers have had their say in CI.
RUN dotnet publish src/Dineof.Cli --configuration Release --output app --disable-build-servers -p:RunAnalyzers=false
RUN sh native/build.sh app

FROM ${RUNTIME_IMAGE}
RUN apt-get update && apt-get install -y --no-install-recommends libopenblas0-pthread tzdata && rm -rf /var/lib/apt/lists/*
COPY --from=build /source/app/ /opt/dineof/
# Mount your own settings over this file. Its relative paths start at the working folder, below.
COPY configs/daily-sst.json /etc/dineof/settings.json
WORKDIR /data
RUN mkdir scenes products && chown 1654:1654 products
# The runtime image's own unprivileged user, by number so that Kubernetes can tell that it is not root.
USER 1654:1654
# With diagnostics off the runtime writes nothing, so the root file system can be read-only. Gzipped scenes are unpacked in /tmp.
ENV DINEOF_LOG_FORMAT=json DOTNET_EnableDiagnostics=0
VOLUME ["/tmp"]
VOLUME ["/data/scenes", "/data/products"]
HEALTHCHECK --interval=10m --timeout=1m --start-period=1h \
    CMD ["/opt/dineof/dineof", "health", "--config", "/etc/dineof/settings.json"]
ENTRYPOINT ["/opt/dineof/dineof"]
CMD ["worker", "--config", "/etc/dineof/settings.json"]
