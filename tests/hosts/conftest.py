import pytest

from support.calc import Calc, private_profile
from xlbearing.xlfuncs.excel import addin
from xlbearing.xlfuncs.libreoffice import installation


@pytest.fixture(scope="session")
def xlam(tmp_path_factory):
    path = tmp_path_factory.mktemp("add-in für 橡胶") / "xlbearing.xlam"
    addin.build(path)
    return path


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    """A private LibreOffice profile that has the extension."""
    with private_profile(tmp_path_factory.mktemp("profile für 橡胶")):
        installation.install()
        yield


@pytest.fixture(scope="module")
def calc(profile):
    with Calc() as running:
        yield running
