# From the root of a checkout, after `mvn package`:
#   docker build -f docker/Dockerfile -t waybill .

FROM eclipse-temurin:17-jdk AS runtime
COPY docker/jre-modules /jre-modules
RUN jlink --add-modules "$(paste -sd, /jre-modules)" --no-header-files --no-man-pages --compress=2 --output /opt/java

FROM debian:13-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl \
 && rm -rf /var/lib/apt/lists/* \
 && groupadd --gid 10001 waybill \
 && useradd --uid 10001 --gid 10001 --home-dir /var/lib/waybill --no-create-home --shell /usr/sbin/nologin waybill \
 && install -d -o waybill -g waybill /var/lib/waybill
COPY --from=runtime /opt/java /opt/java
COPY app/target/waybill /opt/waybill
COPY docker/bin /opt/waybill/bin

ENV PATH=/opt/waybill/bin:/opt/java/bin:/usr/local/bin:/usr/bin:/bin
ENV JAVA_HOME=/opt/java
ENV JAVA_OPTS=-Xmx512m
ENV WAYBILL_HOME=/var/lib/waybill
ENV WAYBILL_CONSOLE_HOST=0.0.0.0
ENV WAYBILL_CONSOLE_PORT=8480
ENV WAYBILL_BROKER_HOST=0.0.0.0

# By number, so that a platform can tell that it is not root.
USER 10001:10001
WORKDIR /var/lib/waybill
VOLUME /var/lib/waybill
EXPOSE 8480 61616
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s CMD ["/opt/waybill/bin/health-check"]
ENTRYPOINT ["/opt/waybill/bin/entry-point"]
CMD ["run"]
