# One image for every service and command. From the repository's root: docker build -f deploy/Dockerfile -t assent .

FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json ./
RUN npm ci --include=dev --ignore-scripts --no-audit --no-fund
COPY . .
# Packing builds, and leaves out the tests and tools. The image thus holds the same files as the npm package.
RUN npm pack && tar -xzf assent-*.tgz
# The embedded PostgreSQL's binaries are optional dependencies, and no container needs them.
RUN npm prune --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /source/node_modules node_modules
COPY --from=build /source/package .
RUN mkdir bin && ln -s ../dist/apps/cli/src/main.js bin/assent
ENV NODE_ENV=production PATH=/app/bin:$PATH
# The image's `node` user, by number so that Kubernetes can tell that it is not root. It owns none of the files.
USER 1000:1000
EXPOSE 3000 9464
ENTRYPOINT ["assent"]
CMD ["--help"]
