FROM node:22-slim AS build
WORKDIR /build
COPY . .
# The image holds what `npm pack` does, with the run-time dependencies at their locked versions.
RUN npm ci --ignore-scripts --no-audit --no-fund \
 && npm pack \
 && mkdir package \
 && tar -xzf ganglion-*.tgz -C package --strip-components=1 \
 && npm ci --omit=dev --workspaces=false --ignore-scripts --no-audit --no-fund \
 && mv node_modules package/

FROM node:22-slim
COPY --from=build /build/package /opt/ganglion
RUN ln -s /opt/ganglion/cli/bin/ganglion.js /usr/local/bin/ganglion
ENV NODE_ENV=production GANGLION_HOST=0.0.0.0 GANGLION_LOG_FORMAT=json
# The image's own "node" user, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /opt/ganglion
EXPOSE 8280 9201
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + (process.env.GANGLION_ADMIN_PORT || 9201) + '/readyz').then((reply) => process.exit(reply.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["ganglion"]
CMD ["run", "configs/price-comparison"]
