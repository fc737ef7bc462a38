# One image for every part of ComplyArk. From the repository's root:
#   docker build --file infra/Dockerfile --tag complyark .

FROM node:24-slim AS base
WORKDIR /app

FROM base AS build
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN node platform/launch/build.js

FROM base AS dependencies
COPY package.json package-lock.json ./
# The optional copy of Node is for machines with an older one. Other optional packages stay.
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund \
  && rm -rf node_modules/node-linux-* node_modules/.bin/node

FROM base
COPY --from=dependencies /app/node_modules node_modules
COPY LICENSE package.json ./
COPY platform/launch platform/launch
COPY --from=build /app/dist dist
# The code belongs to root, so the process cannot change it. Only `complyark start` writes to /data.
RUN chmod -R a+rX LICENSE package.json platform \
  && chmod a+x platform/launch/complyark.js \
  && ln -s /app/platform/launch/complyark.js /usr/local/bin/complyark \
  && install -d -o 1000 -g 1000 -m 700 /data

ENV NODE_ENV=production COMPLYARK_HOST=0.0.0.0 COMPLYARK_DATA_DIR=/data
# By number, because Kubernetes cannot tell from a name that a user is not root.
USER 1000:1000
EXPOSE 3000
ENTRYPOINT ["complyark"]
CMD ["start"]
