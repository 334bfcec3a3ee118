import pytest


@pytest.fixture(scope="session")
def client():
    from app import server

    return server.test_client()
