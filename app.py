"""Builds the Dash app. `gunicorn app:server` and `python app.py` both serve it."""

import sys

if __name__ == "__main__":
    import launcher

    # The launcher imports this file as `app`. Spawned processes import `__main__` again.
    sys.modules["__main__"] = launcher
    launcher.main()
    sys.exit()

from components.page.document import Dashboard
from components.page.routes import callbacks, data  # noqa: F401 (it adds to the page's routes)
from components.page.warm_up import warm_up
from components.share import routes as share_routes  # noqa: F401 (it adds to the page's routes)
from components.views import shell
from web.api import api
from web.errors import handle_errors
from web.safety import guard
from web.settings import settings
from web.static_files import StaticFiles

app = Dashboard(
    __package__ or __name__,  # installed, Dash then names the pages `epiphase.pages.*`
    use_pages=True,
    title="epiphase",
    update_title=None,
    url_base_pathname=settings().prefix,
    health_endpoint="healthz",
    suppress_callback_exceptions=True,
    include_pages_meta=False,
    enable_mcp=False,
    shared_storage=None,
    hooks={"request_pre": "epiphase.addLongState"},  # see assets/js/page/address.js
)
app.layout = shell.app_layout()
callbacks.connect(app)

server = app.server
server.register_blueprint(api, url_prefix=f"{settings().prefix}api/v1")
server.register_blueprint(callbacks.page_routes, url_prefix=f"{settings().prefix}_page")
handle_errors(server)
guard(app)
static_files = StaticFiles(server)

with static_files.loading(app):
    warm_up()
