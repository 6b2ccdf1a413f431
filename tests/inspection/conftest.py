import pytest

from xlcalc.inspection.lot import inspect


@pytest.fixture
def saved(tmp_path):
    """Save text or bytes under a name, and give the path."""

    def save(content, name="lot.csv", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save


@pytest.fixture
def judged(saved):
    """The lot in this text, in which ¶ stands for a line break."""

    def judge(text, name="lot.csv", **options):
        return inspect(saved(text.replace("¶", "\n"), name), **options)

    return judge
