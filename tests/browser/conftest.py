import pytest

from tests.browser.driver import Dashboard, Server, chromium


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def new_dashboard(browser, server):
    """Makes tabs. Each must end without a script error or a request to another host."""
    tabs = []

    def make(url=server.url, expect_errors=False, **options):
        tabs.append((Dashboard(browser, url, **options), expect_errors))
        return tabs[-1][0]

    yield make
    for tab, expect_errors in tabs:
        tab.close()
        assert expect_errors or tab.errors == []
        assert [u for u in tab.requests if not u.startswith((tab.url, "data:", "blob:"))] == []


@pytest.fixture
def dashboard(new_dashboard):
    return new_dashboard()
