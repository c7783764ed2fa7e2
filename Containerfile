# A dedicated server. See docs/hosting/service.md.
FROM golang:1.26-bookworm AS build
# The image's own Go may be older than go.mod asks for.
ENV GOTOOLCHAIN=auto
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION=development
RUN make build VERSION="$VERSION" && scripts/container-root bin/arcade /image
RUN cp games/licences.txt /image/THIRD-PARTY-LICENCES.txt && chown 65532:65532 /image/certificates

FROM scratch
COPY --from=build /image /
USER 65532:65532
ENV ARCADE_CERTIFICATES=/certificates
VOLUME /certificates
# 7117 without --domain, and the others with it.
EXPOSE 7117/tcp 7117/udp 80/tcp 443/tcp 443/udp
ENTRYPOINT ["/arcade", "serve", "--no-discovery"]
