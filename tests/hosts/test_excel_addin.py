"""The built file, and the limits of VBA that no interpreter here enforces."""

import os
import re
import sys
import tempfile
import types
import zipfile
from pathlib import Path

import pytest
from openpyxl.utils import FORMULAE
from pyopenvba import ExcelFile
from pyopenvba.interpreter import parse_module

from support.vba_host import modules_of, without_events
from xlbearing.xlfuncs import FUNCTIONS
from xlbearing.xlfuncs.excel import addin

# The reserved identifiers of MS-VBAL 3.3.5.2, and xlwings's `caller`.
RESERVED = """
    abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur cdate cdbl
    cdec cdecl cint circle clng clnglng clngptr close const csng cstr currency cvar cverr date debug decimal
    declare defbool defbyte defcur defdate defdbl defdec defint deflng deflnglng deflngptr defobj defsng
    defstr defvar dim do doevents double each else elseif empty end endif enum eqv erase event exit false
    fix for friend function get global gosub goto if imp implements in input inputb int integer is lbound
    len lenb let like lineinput lock long longlong longptr loop lset me mod new next not nothing null on
    open option optional or paramarray preserve print private pset public put raiseevent redim rem resume
    return rset scale seek select set sgn shared single spc static stop string sub tab then to true type
    typeof ubound unlock until variant wend while with withevents write xor caller
"""


@pytest.mark.parametrize("name", FUNCTIONS)
def test_names_are_legal_in_vba_and_in_a_formula(name):
    names = [name.lower(), *(argument.name.lower() for argument in FUNCTIONS[name].arguments)]
    assert len(set(names)) == len(names), "VBA ignores case"
    assert all(re.fullmatch(r"[a-z][a-z0-9_]{0,254}", each) for each in names)
    assert not set(names) & {*RESERVED.split(), "xlbcall", "xlbvalue"}
    assert not re.fullmatch(r"[A-Z]{1,3}\d+|(R\d*)?(C\d*)?", name), "it would be a cell address"
    assert name not in FORMULAE


@pytest.mark.parametrize("name", FUNCTIONS)
def test_help_fits_the_function_wizard(name):
    function = FUNCTIONS[name]
    assert all(0 < len(text) <= 255 for text in (function.summary, *(a.help for a in function.arguments)))
    assert len(f"{name}({','.join(argument.name for argument in function.arguments)})") <= 255


@pytest.mark.filterwarnings("ignore::DeprecationWarning")  # oletools's own, on import
def test_an_independent_reader_finds_the_same_modules(xlam):
    from oletools.olevba import VBA_Parser

    parser = VBA_Parser(str(xlam))
    found = {name.rpartition(".")[0]: code for _, _, name, code in parser.extract_macros()}
    parser.close()
    assert found == modules_of(xlam)
    with ExcelFile(xlam) as book, zipfile.ZipFile(xlam) as package:
        assert book.validate() == []
        assert b"application/vnd.ms-excel.addin.macroEnabled" in package.read("[Content_Types].xml")


def test_every_module_compiles_within_the_limits_of_the_editor(xlam):
    for source in modules_of(xlam).values():
        parse_module(without_events(source))
        assert source.isascii()
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(.* _\r\n){25}", source), "at most 24 continuations"
        assert max(map(len, re.split(r"End (?:Sub|Function)", source))) < 64_000


def test_no_two_public_names_clash_and_only_the_functions_are_visible_outside(xlam):
    modules = modules_of(xlam)
    public = {
        name: re.findall(r"(?m)^(?:Public )?(?:Function|Sub|Const) (\w+)", s) for name, s in modules.items()
    }
    names = [name.lower() for names in (modules, *public.values()) for name in names]
    assert len(set(names)) == len(names)
    visible = [
        name for m, names in public.items() if "Option Private Module" not in modules[m] for name in names
    ]
    assert visible == list(FUNCTIONS)


def test_xlwings_keeps_its_licence_and_loses_the_code_that_reads_configuration(xlam):
    modules = modules_of(xlam)
    assert "BSD 3-clause license" in modules["xlwings"]
    assert not re.search(r"GetConfig|RunPython|ActiveWorkbook|Environ", "".join(modules.values()))


def test_the_add_in_records_this_interpreter_and_the_installed_xlwings(xlam):
    import xlwings

    stamp, built_for = addin.read(xlam)
    assert (stamp.python, built_for) == (sys.executable, xlwings.__version__)


def test_nothing_is_left_of_the_quickstarts_name_or_author(xlam):
    with ExcelFile(xlam) as book, zipfile.ZipFile(xlam) as package:
        assert book.vba_project().name == "xlbearing"
        assert not [
            n
            for n in package.namelist()
            if re.search(b"(?i)myaddin|felix", package.read(n)) and "vba" not in n
        ]
        assert b'Name="xlbearing"' in package.read("xl/vbaProject.bin")


@pytest.mark.parametrize("is_conda", [False, True])
def test_the_start_command_mends_temp_and_activates_conda(tmp_path, monkeypatch, is_conda):
    home = tmp_path / "Пётр's $(x) 100%"
    (home / ("conda-meta" if is_conda else "lib")).mkdir(parents=True)
    monkeypatch.setattr(sys, "base_prefix", str(home))
    monkeypatch.setattr(tempfile, "tempdir", str(home))
    code = addin.start_command().partition(" -c ")[2]
    assert code.isascii() and code.count('"') == 2 and code.count("$") == 1
    monkeypatch.setitem(sys.modules, "xlwings", types.SimpleNamespace(serve=str))
    monkeypatch.setattr(os, "environ", {"TEMP": "C:/Users/????/Temp", "PATH": "old"})
    exec(code.strip('"'), {})
    assert Path(os.environ["TEMP"]) == Path(os.environ["TMP"]) == home
    assert (home / "Library" / "bin" in map(Path, os.environ["PATH"].split(os.pathsep))) == is_conda
