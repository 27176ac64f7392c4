FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/mechgrade && /opt/mechgrade/bin/pip install --no-cache-dir .

FROM python:3.11-slim
COPY --from=build /opt/mechgrade /opt/mechgrade
RUN useradd --create-home mechgrade && install -d -o mechgrade -m 700 /data
USER mechgrade
ENV PATH=/opt/mechgrade/bin:$PATH MECHGRADE_DATA=/data PYTHONUNBUFFERED=1
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["mechgrade"]
CMD ["serve", "--host", "0.0.0.0"]
