"""Read by `gunicorn app:server` in a checkout. The `epiphase` command uses the same options."""

from web.serving import gunicorn_options

globals().update(gunicorn_options())
