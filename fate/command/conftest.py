"""Each test runs in an empty folder."""
import pytest

pytest.register_assert_rewrite("commands")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
